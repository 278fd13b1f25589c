# Reads the output of `cc -E -dD`, and writes the statements of a program that prints C. That C
# compiles only where all that the headers under `folder` declare is unchanged.
function line(text) { printf "puts(\"%s\");\n", text }
function value(expression) { printf "VALUE(%s);\n", expression }

# A typedef may be repeated only with the same type, which holds the type of each field.
function structure(text,    type, fields, count, i, field, alias) {
    type = text; sub(/.*[}] */, "", type)
    # Only the library makes a message, so it may grow.
    if (type != "xtri_message") { value("sizeof(" type ")"); value("_Alignof(" type ")") }
    sub(/^[^{]*[{]/, "", text); sub(/[}][^}]*$/, "", text)
    count = split(text, fields, / *; */)
    for (i = 1; i < count; i++) {
        sub(/^ /, "", fields[i])
        if (fields[i] ~ /^[^(]*\(\*[a-z_0-9]+\)\(/) match(fields[i], /[a-z_0-9]+\)/)
        else if (fields[i] ~ /[{(,:]/ || !match(fields[i], /[A-Za-z_0-9]+(\[.*)?$/)) refuse(fields[i])
        field = substr(fields[i], RSTART); sub(/[[)].*/, "", field)
        alias = "field_" type "_"
        value("offsetof(" type ", " field ")")
        line("typedef " substr(fields[i], 1, RSTART - 1) alias substr(fields[i], RSTART) ";")
        line("typedef __typeof__(((" type " *)0)->" field ") " alias field ";")
    }
}

function enumeration(text,    names, count, i) {
    if (match(text, /[a-z_0-9]+$/)) value("sizeof(" substr(text, RSTART) ")")
    sub(/^[^{]*[{]/, "", text); sub(/[}].*/, "", text)
    count = split(text, names, ",")
    for (i = 1; i <= count; i++) {
        if (match(names[i], /[A-Za-z_0-9]+/)) value(substr(names[i], RSTART, RLENGTH))
    }
}

# A name is used before it is declared again, so one that has left the headers is an error.
function declaration(text,    name) {
    gsub(/[ \t]+/, " ", text); sub(/^ /, "", text); sub(/ $/, "", text)
    sub(/^__attribute__ ?\(\(visibility\("default"\)\)\) /, "", text)
    if (text ~ /^(typedef )?enum [^(]*[{]/) return enumeration(text)
    if (text ~ /^typedef struct [^(]*[{]/) return structure(text)
    if (text ~ /[{"]/ || !match(text, /xtri_[a-z_0-9]+(\(|\)\(|$)/)) refuse(text)
    name = substr(text, RSTART, RLENGTH); sub(/[()]+/, "", name)
    line("extern __typeof__(" name ") *has_" name ";")
    line(text ";")
}

function refuse(text) {
    print "probe.awk: cannot hold this declaration: " text >"/dev/stderr"
    exit 1
}

/^# [0-9]+ "/ { ours = index($0, "\"" folder "/") > 0; next }
!ours { next }
/^#define XTRI_[A-Z_0-9]+ +[-(~0-9A-Z]/ && $2 !~ /_VERSION|_API$/ && !/[".{]/ { value($2) }
/^#/ { next }
{
    for (at = 1; at <= length($0); at++) {
        character = substr($0, at, 1)
        depth += (character == "{") - (character == "}")
        if (character == ";" && depth == 0) { declaration(pending); pending = "" }
        else pending = pending character
    }
    pending = pending " "
}
