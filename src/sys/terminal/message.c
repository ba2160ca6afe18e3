/* The body of rl_message: stable Rust cannot define a variadic function. */

#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>

#define HIDDEN __attribute__((visibility("hidden")))

/* Takes over `text`, which is NULL or a malloc block. */
HIDDEN int ox_show_message(char *text);

HIDDEN int ox_format_message(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    if (!format || vasprintf(&text, format, arguments) < 0)
        text = NULL;
    va_end(arguments);
    return ox_show_message(text);
}
