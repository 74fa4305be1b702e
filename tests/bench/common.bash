# What the benchmarks share. Each takes the build folder, and keeps its inputs there.
set -euo pipefail
BUILD=$(cd "$1" && pwd)
PATH=$BUILD/bin:$BUILD/bench:$BUILD/tests/tools:$PATH
export LC_ALL=C
cd "$BUILD/bench" || exit

# input FILE COMMAND...: makes the file from the command's output, unless it is there.
input() {
    local file=$1
    shift
    [ -s "$file" ] || { "$@" > part && mv part "$file"; }
}

# measure COMMAND...: sets `seconds` and `mib` for the whole process, with its output discarded.
measure() {
    command time -f '%e %M' -o measured "$@" > /dev/null
    # shellcheck disable=SC2034
    read -r seconds mib < measured
    mib=$(calculate %.1f "$mib / 1024")
}

# calculate FORMAT EXPRESSION
calculate() {
    awk "BEGIN { printf \"$1\", $2 }"
}

row() {
    printf '| %s ' "$@"
    echo '|'
}

heading() {
    echo
    row "$@"
    row "${@/*/---}"
}
