#include "cli/message.h"

#include "base/system.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *sws_tool_name = "sws";

/* One write, so that the lines of tools that share a log do not mix. */
__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments)
{
    char line[SWS_MESSAGE_BYTES + 64];
    size_t length = (size_t)snprintf(line, sizeof line, "%s: ", sws_tool_name);
    vsnprintf(line + length, sizeof line - length, format, arguments);
    for (; line[length]; length++) /* a file's name may hold anything */
        if ((unsigned char)line[length] < ' ' && line[length] != '\t')
            line[length] = '?';
    line[length++] = '\n';
    sws_write_fully(STDERR_FILENO, line, length);
}

void sws_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void sws_die(sws_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit((int)status);
}
