/* Finds the command among the arguments, and runs it. */
#include "cli/commands/count.h"
#include "cli/commands/enumerate.h"
#include "cli/runtime/runtime.h"

#include <string.h>

extern const cli_command cli_triangulate_command;
extern const cli_command cli_refine_command;
extern const cli_command cli_sample_command;
extern const cli_command cli_optimize_command;
extern const cli_command cli_graph_command;
extern const cli_command cli_interpolate_command;
extern const cli_command cli_verify_command;
extern const cli_command cli_inspect_command;
extern const cli_command cli_predicate_command;
extern const cli_command cli_generate_command;
extern const cli_command cli_stress_command;

static const cli_task tasks[] = {
    {"Triangulate, and build on it",
     {&cli_triangulate_command, &cli_refine_command, &cli_interpolate_command, &cli_graph_command}},
    {"Explore all triangulations",
     {&cli_enumerate_command, &cli_count_command, &cli_sample_command, &cli_optimize_command}},
    {"Check inputs and other programs",
     {&cli_verify_command, &cli_stress_command, &cli_inspect_command, &cli_predicate_command,
      &cli_generate_command}},
    {NULL, {NULL}}};

/* NULL past the last. */
static const cli_command *command_at(size_t position) {
    for (const cli_task *task = tasks; task->title != NULL; task++) {
        for (const cli_command *const *command = task->commands; *command != NULL; command++) {
            if (position-- == 0) {
                return *command;
            }
        }
    }
    return NULL;
}

/* Where the command's name stands as the first operand, or NULL. Options may come before it, and
 * which of them take a value depends on the command. */
static char **find_name(const cli_command *command, char **arguments) {
    if (!cli_has_argument(arguments, command->name)) {
        return NULL;
    }
    cli_option_set set;
    cli_option_set_init(&set, command);
    char **operand = cli_first_operand(&set, arguments);
    return operand != NULL && strcmp(*operand, command->name) == 0 ? operand : NULL;
}

static cli_status run_named(const cli_command *command, char **arguments, char **name) {
    static char invocation[64];
    (void)snprintf(invocation, sizeof invocation, "exactri %s", command->name);
    memmove(arguments + 1, arguments, (size_t)(name - arguments) * sizeof *arguments);
    return cli_run(invocation, command, arguments + 1);
}

static cli_status run_without_command(char **arguments) {
    cli_words names = {""};
    for (size_t i = 0; command_at(i) != NULL; i++) {
        cli_words_add(&names, "", command_at(i)->name);
    }
    cli_prepare_process();
    const char *first = arguments[0];
    if (first != NULL && first[0] != '-') {
        const cli_words hint = cli_words_suggest(names.text, first, strlen(first));
        if (hint.text[0] != '\0') {
            return cli_usage_error("unknown command '%s'%s", first, hint.text);
        }
        if (strcmp(first, "delaunay") == 0) {
            return cli_usage_error("unknown command '%s'; did you mean 'triangulate'?", first);
        }
        for (size_t i = 0; command_at(i) != NULL; i++) {
            const cli_command *command = command_at(i);
            if (command->kinds != NULL && cli_words_find(command->kinds, first) != SIZE_MAX) {
                return cli_usage_error("unknown command '%s'; did you mean '%s %s'?", first,
                                       command->name, first);
            }
        }
        return cli_usage_error("unknown command '%s'; choose %s", first,
                               cli_words_spell_out(names.text).text);
    }
    if (cli_has_argument(arguments, "--help") || cli_has_argument(arguments, "-h")) {
        return cli_help_program(tasks);
    }
    if (cli_has_argument(arguments, "--version")) {
        return cli_help_version();
    }
    return cli_usage_error("usage: exactri COMMAND [FILE] [options], where COMMAND is %s",
                           cli_words_spell_out(names.text).text);
}

int main(int argc, char **argv) {
    static char help_option[] = "--help";
    char **arguments = argv + (argc > 0);
    if (arguments[0] != NULL && strcmp(arguments[0], "help") == 0) {
        arguments[0] = help_option;
    }
    for (size_t i = 0; command_at(i) != NULL; i++) {
        char **name = find_name(command_at(i), arguments);
        if (name != NULL) {
            return (int)run_named(command_at(i), arguments, name);
        }
    }
    return (int)run_without_command(arguments);
}
