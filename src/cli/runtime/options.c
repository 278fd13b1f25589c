/* Sorts the arguments into options and operands. */
#include "cli/runtime/runtime.h"

#include <ctype.h>
#include <string.h>

/* One argument that starts with a dash: "--name", "--name=value", "-l" or "-lvalue". */
typedef struct spelling {
    const char *text;
    size_t length;        /* without the value */
    const char *attached; /* the value, or NULL */
    size_t option;        /* the position in the set, or the set's count if it is unknown */
} spelling;

static bool is_separator(const char *argument) {
    return strcmp(argument, "--") == 0;
}

/* "-" and negative numbers are operands. */
static bool is_option(const char *argument) {
    return argument[0] == '-' && argument[1] != '\0' && !isdigit((unsigned char)argument[1]);
}

static bool is_named(const cli_option *option, const char *name, size_t length) {
    return strlen(option->name) == length && strncmp(option->name, name, length) == 0;
}

static bool spells(const spelling *spelled, const cli_option *option) {
    const char *text = spelled->text;
    if (text[1] == '-') {
        return is_named(option, text + 2, spelled->length - 2);
    }
    return option->letter == text[1];
}

static spelling look_up(const cli_option_set *set, const char *argument) {
    spelling spelled = {argument, argument[1] == '-' ? strcspn(argument, "=") : 2, NULL, 0};
    const char *after = argument + spelled.length;
    if (*after != '\0') {
        spelled.attached = after + (*after == '=');
    }
    /* "-order 2" lacks a dash; it does not ask for a file named "rder". */
    for (size_t i = 0; i < set->count && argument[1] != '-' && *after != '\0'; i++) {
        if (is_named(&set->options[i], argument + 1, strcspn(argument + 1, "="))) {
            spelled.option = set->count;
            return spelled;
        }
    }
    while (spelled.option < set->count && !spells(&spelled, &set->options[spelled.option])) {
        spelled.option++;
    }
    return spelled;
}

static bool takes_next_argument(const cli_option_set *set, const spelling *spelled,
                                const char *next) {
    return spelled->option < set->count && set->options[spelled->option].type != CLI_FLAG &&
           spelled->attached == NULL && next != NULL && strncmp(next, "--", 2) != 0;
}

static cli_status refuse_unknown(const cli_command *command, const cli_option_set *set,
                                 const char *argument) {
    const size_t length = strcspn(argument, "=");
    if (argument[1] == '-' && cli_is_shared_option(argument + 2, length - 2)) {
        return cli_usage_error("%.*s does not apply to %s", (int)length, argument, command->name);
    }
    cli_words names = {""};
    for (size_t i = 0; i < set->count; i++) {
        cli_words_add(&names, "--", set->options[i].name);
    }
    return cli_usage_error("unknown option '%.*s'%s%s", (int)length, argument,
                           cli_words_suggest(names.text, argument, length).text,
                           command->usage[0] == '-' ? " (the program's own go after --)" : "");
}

/* Reads the option at **cursor, and leaves *cursor on the last argument that it used. */
static cli_status read_option(const cli_command *command, cli_option_set *set, char ***cursor) {
    const spelling spelled = look_up(set, **cursor);
    if (spelled.option == set->count) {
        return refuse_unknown(command, set, spelled.text);
    }
    const cli_option *option = &set->options[spelled.option];
    cli_value *value = &set->values[spelled.option];
    char what[64];
    (void)snprintf(what, sizeof what, "%.*s", (int)spelled.length, spelled.text);

    const char *text =
        takes_next_argument(set, &spelled, (*cursor)[1]) ? *++*cursor : spelled.attached;
    if (option->type == CLI_FLAG && text != NULL) {
        return cli_usage_error("%s takes no value", what);
    }
    if (option->type != CLI_FLAG && text == NULL) {
        return cli_usage_error("%s needs a value: %s", what, option->value);
    }
    /* The last value wins, except where that would drop a file in silence. */
    if (option->type == CLI_PATH && value->given) {
        return cli_usage_error("%s takes one file, but is given twice", what);
    }
    return cli_parse_value(option, what, text, value);
}

static cli_status check_operands(cli_call *call) {
    const cli_command *command = call->command;
    if (command->kinds != NULL) {
        if (call->operand_count == 0) {
            return cli_usage_error("%s needs one of %s", command->name,
                                   cli_words_spell_out(command->kinds).text);
        }
        const cli_option choice = {.type = CLI_CHOICE, .value = command->kinds};
        cli_value kind;
        CLI_TRY(cli_parse_value(&choice, "the first argument", call->operands[0], &kind));
        call->kind = kind.number;
    }
    if (call->operand_count < command->least_operands) {
        return cli_usage_error("too few arguments: %s takes %s", command->name, command->usage);
    }
    if (call->operand_count > command->most_operands) {
        return cli_usage_error("unexpected argument '%s': %s takes %s",
                               call->operands[command->most_operands], command->name,
                               command->usage);
    }
    return CLI_OK;
}

cli_status cli_parse_arguments(cli_call *call, cli_option_set *set, char **arguments) {
    bool past_separator = false;
    call->operands = arguments;
    for (char **cursor = arguments; *cursor != NULL; cursor++) {
        if (past_separator || !is_option(*cursor)) {
            call->operands[call->operand_count++] = *cursor;
        } else if (is_separator(*cursor)) {
            past_separator = true;
        } else {
            CLI_TRY(read_option(call->command, set, &cursor));
        }
    }
    call->operands[call->operand_count] = NULL;
    memcpy(call->values, set->values, call->command->option_count * sizeof *call->values);
    return check_operands(call);
}

char **cli_first_operand(const cli_option_set *set, char **arguments) {
    for (; *arguments != NULL && !is_separator(*arguments); arguments++) {
        if (!is_option(*arguments)) {
            return arguments;
        }
        const spelling spelled = look_up(set, *arguments);
        arguments += takes_next_argument(set, &spelled, arguments[1]);
    }
    return NULL;
}

bool cli_has_argument(char **arguments, const char *word) {
    for (; *arguments != NULL && !is_separator(*arguments); arguments++) {
        if (strcmp(*arguments, word) == 0) {
            return true;
        }
    }
    return false;
}
