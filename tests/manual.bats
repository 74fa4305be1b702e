#!/usr/bin/env bats
# The examples in the manual. In a literal display, a line that starts with "$ " is a command, and
# the lines after it are what it prints.
load helpers

check_examples() {
    cp "$DATA"/*.xy .
    sed -n '/^\.Sh EXAMPLES/,/^\.Sh SEE/{/^\.Bd -literal/,/^\.Ed/p;}' "$1" |
        sed '/^\./d; s/\\&//g; s/\\e/\\/g' | awk '
            more || sub(/^\$ /, "") { print > "commands"; more = /[|\\]$/; next }
            { print > "expected" }'
    [ -s expected ]
    bash -e commands | diff expected -
}

@test "every page's examples print what the page says" {
    for tool in "$BUILD"/bin/*; do
        check_examples "$ROOT/man/${tool##*/}.1"
    done
}
