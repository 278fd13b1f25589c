#include "cli/mpi/ranks.h"

#include "support/context.h"

#include "support/alloc.h"
#include "support/context.h"

#include <inttypes.h>

typedef struct leader {
    cli_call *call;
    xtri_worker *worker; /* visits nothing, but holds all that no rank is working on */
    cli_status status;   /* after a failure, no task goes out and no line is written */
    uint64_t visited;
    int *idle;
    int idle_count;
    uint32_t *task;
    size_t task_capacity;
    char *text;
    size_t text_capacity;
} leader;

static void note_status(leader *lead, xtri_status status) {
    if (lead->status == CLI_OK) {
        lead->status = cli_check(lead->call, status);
    }
}

/* False if there is none to hand out. */
static bool hand_out_task(leader *lead) {
    const uint32_t *task = NULL;
    size_t length = 0;
    note_status(lead, xtri_worker_export(lead->worker, false, &task, &length));
    if (length > 0) {
        cli_mpi_send(task, length, MPI_UINT32_T, lead->idle[--lead->idle_count], CLI_TAG_TASKS);
        xtri_context_tally(lead->call->context, "tasks handed out", 1);
    }
    return length > 0;
}

static void take_back(leader *lead, int rank) {
    uint64_t report[2];
    MPI_Recv(report, 2, MPI_UINT64_T, rank, CLI_TAG_REPORT, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    note_status(lead, (xtri_status)report[0]);
    lead->visited += report[1];
    const MPI_Status message = cli_mpi_await(rank, CLI_TAG_TASKS);
    const size_t length =
        cli_mpi_receive(&message, MPI_UINT32_T, &lead->task, &lead->task_capacity);
    note_status(lead, xtri_worker_import(lead->worker, lead->task, length));
    lead->idle[lead->idle_count++] = rank;
    (void)xtri_context_report(lead->call->context, XTRI_PHASE_LISTING, lead->visited, 0);
}

static void take_lines(leader *lead, const MPI_Status *message) {
    const size_t size = cli_mpi_receive(message, MPI_CHAR, &lead->text, &lead->text_capacity);
    if (lead->status == CLI_OK) {
        lead->status = cli_write(lead->call, lead->text, size);
    }
}

static void share_out(leader *lead, int helpers) {
    for (;;) {
        while (lead->status == CLI_OK && lead->idle_count > 0 && hand_out_task(lead)) {
        }
        if (lead->idle_count == helpers) {
            return;
        }
        const MPI_Status message = cli_mpi_await(MPI_ANY_SOURCE, MPI_ANY_TAG);
        if (message.MPI_TAG == CLI_TAG_LINES) {
            take_lines(lead, &message);
        } else {
            take_back(lead, message.MPI_SOURCE);
        }
    }
}

cli_status cli_mpi_lead(cli_call *call, const cli_listing *listing, xtri_worker *worker) {
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    leader lead = {.call = call, .worker = worker, .idle = xtri_alloc((size_t)ranks, sizeof(int))};
    note_status(&lead, lead.idle != NULL ? XTRI_OK : XTRI_ERROR_MEMORY);
    if (lead.idle != NULL) {
        for (int rank = 1; rank < ranks; rank++) {
            lead.idle[lead.idle_count++] = rank;
        }
        share_out(&lead, ranks - 1);
    }
    for (int rank = 1; rank < ranks; rank++) {
        cli_mpi_send(NULL, 0, MPI_UINT32_T, rank, CLI_TAG_TASKS);
    }
    free(lead.idle);
    free(lead.text);
    free(lead.task);
    CLI_TRY(lead.status);
    xtri_context_tally(call->context, "triangulations visited", (double)lead.visited);
    return listing->quiet ? cli_print(call, "%" PRIu64 "\n", lead.visited) : cli_open_output(call);
}
