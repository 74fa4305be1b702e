# Runs the examples in a page of the manual. In a literal display, a line that starts with "$ " is a
# command, and the lines after it are what it prints.

# displays: the literal displays in the examples of the page on standard input.
displays() {
    sed -n '/^\.Sh EXAMPLES/,/^\.Sh SEE/{/^\.Bd -literal/,/^\.Ed/p;}'
}

# check_displays: the commands in the displays on standard input print what is shown.
check_displays() {
    rm -f commands expected
    sed '/^\./d; s/\\&//g; s/\\e/\\/g' | awk '
        more || sub(/^\$ /, "") { print > "commands"; more = /[|\\]$/; next }
        { print > "expected" }'
    [ -s expected ] && bash -e commands | diff expected -
}
