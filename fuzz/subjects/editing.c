/* Edits, against a fresh triangulation of what is left. The choices are the script, and the
 * problem's points are those that may come and go. */
#include "../definitions.h"

enum {
    MOST = 256 /* indices or edges, which no script can exceed */
};

typedef struct model {
    size_t count;
    xtri_index source[MOST]; /* the problem's point at each index; XTRI_NONE if it is no vertex */
    size_t edge_count;
    xtri_index edges[MOST][2]; /* the smaller end first */
} model;

typedef struct script {
    fuzz_trial *trial;
    xtri_context *context;
    xtri_editor *editor;
    model model;
} script;

/* The status of triangulating the model. With `compare`, the editor must have those triangles. */
static xtri_status triangulate_afresh(const script *self, const model *model, bool compare) {
    const fuzz_trial *trial = self->trial;
    xtri_index renamed[MOST], original[MOST], count = 0;
    xtri_points *points = fuzz_points(trial, 0, 0);
    xtri_domain *domain = NULL;
    OK(trial, xtri_domain_new(&domain));
    for (xtri_index i = 0; i < model->count; i++) {
        if (model->source[i] != XTRI_NONE) {
            original[renamed[i] = count++] = i;
            fuzz_add_point(&trial->instance, points, model->source[i]);
        }
    }
    for (size_t e = 0; e < model->edge_count; e++) {
        const xtri_index ends[2] = {renamed[model->edges[e][0]], renamed[model->edges[e][1]]};
        OK(trial, xtri_domain_add_edges(domain, ends, 1));
    }
    xtri_triangulation *fresh = NULL;
    const xtri_status status = xtri_triangulate(self->context, points, domain, &fresh);
    if (compare) {
        const xtri_index *triangles;
        size_t size;
        OK(trial, status);
        OK(trial, xtri_editor_triangles(self->context, self->editor, &triangles, &size));
        EXPECT(trial, size == xtri_triangulation_size(fresh));
        for (size_t e = 0; e < 3 * size; e++) {
            EXPECT(trial, triangles[e] == original[xtri_triangulation_triangles(fresh)[e]]);
        }
        EXPECT(trial, xtri_editor_vertex_count(self->editor) == count);
        EXPECT(trial, xtri_editor_edge_count(self->editor) == model->edge_count);
    }
    xtri_triangulation_free(fresh);
    xtri_domain_free(domain);
    xtri_points_free(points);
    return status;
}

/* An edit succeeds just if what it leaves can be triangulated. */
static void settle(script *self, const model *next, xtri_status status) {
    EXPECT(self->trial, status == triangulate_afresh(self, next, false));
    if (status == XTRI_OK) {
        self->model = *next;
    }
}

static xtri_index vertex_at(const script *self, xtri_index source) {
    for (xtri_index i = 0; i < self->model.count; i++) {
        if (self->model.source[i] != XTRI_NONE &&
            oracle_compare_points(&self->trial->set, self->model.source[i], source) == 0) {
            return i;
        }
    }
    return XTRI_NONE;
}

/* XTRI_NONE if the choice falls on a point that is not there. */
static xtri_index choose_vertex(script *self) {
    return vertex_at(self, fuzz_choose(self->trial, self->trial->set.count));
}

static void insert(script *self) {
    const xtri_index source = fuzz_choose(self->trial, self->trial->set.count);
    xtri_index index, expected = vertex_at(self, source);
    if (expected == XTRI_NONE) {
        expected = (xtri_index)self->model.count++;
        self->model.source[expected] = source;
    }
    OK(self->trial, xtri_editor_insert(self->context, self->editor, self->trial->instance.points,
                                       source, &index));
    EXPECT(self->trial, index == expected);
}

static void drop_edge(model *model, size_t e) {
    model->edge_count--;
    model->edges[e][0] = model->edges[model->edge_count][0];
    model->edges[e][1] = model->edges[model->edge_count][1];
}

static void remove_point(script *self) {
    const xtri_index point = choose_vertex(self);
    if (point == XTRI_NONE) {
        return;
    }
    model next = self->model;
    next.source[point] = XTRI_NONE;
    for (size_t e = next.edge_count; e-- > 0;) {
        if (next.edges[e][0] == point || next.edges[e][1] == point) {
            drop_edge(&next, e);
        }
    }
    settle(self, &next, xtri_editor_remove(self->context, self->editor, point));
}

static void add_edge(script *self) {
    const xtri_index a = choose_vertex(self), b = choose_vertex(self);
    if (a == XTRI_NONE || b == XTRI_NONE) {
        return;
    }
    model next = self->model;
    next.edges[next.edge_count][a > b] = a;
    next.edges[next.edge_count][a <= b] = b;
    bool is_new = a != b;
    for (size_t e = 0; e < next.edge_count; e++) {
        is_new = is_new && !(next.edges[e][a > b] == a && next.edges[e][a <= b] == b);
    }
    next.edge_count += is_new;
    settle(self, &next, xtri_editor_add_edge(self->context, self->editor, a, b));
}

static void remove_edge(script *self) {
    if (self->model.edge_count > 0) {
        const size_t e = fuzz_choose(self->trial, self->model.edge_count);
        OK(self->trial, xtri_editor_remove_edge(self->context, self->editor,
                                                self->model.edges[e][1], self->model.edges[e][0]));
        drop_edge(&self->model, e);
    }
}

/* Whether a line through the place has every vertex on one side, and no vertex beyond the place. */
static bool is_outside(const script *self, xtri_index place) {
    const oracle_set *set = &self->trial->set;
    const xtri_index *source = self->model.source;
    bool is_empty = true;
    for (size_t i = 0; i < self->model.count; i++) {
        bool supports = source[i] != XTRI_NONE;
        is_empty = is_empty && !supports;
        for (size_t j = 0; supports && j < self->model.count; j++) {
            supports =
                source[j] == XTRI_NONE || (oracle_orient(set, place, source[i], source[j]) >= 0 &&
                                           !oracle_between(set, source[i], place, source[j]));
        }
        if (supports) {
            return true;
        }
    }
    return is_empty;
}

static void find(script *self) {
    const oracle_set *set = &self->trial->set;
    const xtri_index place = fuzz_choose(self->trial, set->count);
    xtri_index corners[3];
    size_t count;
    OK(self->trial, xtri_editor_find(self->context, self->editor, self->trial->instance.points,
                                     place, corners, &count));
    EXPECT(self->trial, vertex_at(self, place) == (count == 1 ? corners[0] : XTRI_NONE));
    EXPECT(self->trial, count > 0 || is_outside(self, place));
    for (size_t k = 0; count > 1 && k < count; k++) {
        const xtri_index a = self->model.source[corners[k]];
        const xtri_index b = self->model.source[corners[(k + 1) % count]];
        EXPECT(self->trial, a != XTRI_NONE && b != XTRI_NONE);
        EXPECT(self->trial,
               count == 2 ? oracle_between(set, a, place, b) : oracle_orient(set, a, b, place) > 0);
    }
}

static void go_on_with_a_copy(script *self) {
    xtri_editor *copy = NULL;
    OK(self->trial, xtri_editor_copy(self->editor, &copy));
    xtri_editor_free(self->editor);
    self->editor = copy;
}

/* It is a step of its own, since it does the work that edits put off. */
static void compare(script *self) {
    (void)triangulate_afresh(self, &self->model, true);
}

void fuzz_check_editing(fuzz_trial *trial) {
    static void (*const steps[])(script *) = {
        insert,   insert,      remove_point, remove_point, add_edge,
        add_edge, remove_edge, find,         compare,      go_on_with_a_copy};
    script self = {.trial = trial, .context = trial->instance.context};
    self.model.count = trial->set.count - fuzz_choose(trial, trial->set.count + 1);
    for (xtri_index i = 0; i < self.model.count; i++) {
        self.model.source[i] = oracle_first_copy(&trial->set, i) == i ? i : XTRI_NONE;
    }
    xtri_points *start = fuzz_points(trial, 0, self.model.count);
    OK(trial, xtri_editor_new(self.context, start, NULL, &self.editor));
    xtri_points_free(start);
    while (trial->choice_count > 0) {
        steps[fuzz_choose(trial, sizeof steps / sizeof *steps)](&self);
    }
    compare(&self);
    xtri_editor_free(self.editor);
}
