/* Tells the launcher what the rule finds, so that `oxline --doctor` needs no rule of its own.
   launcher/src/trace.rs reads these lines. */

#pragma once

#include <stdbool.h>

/* Turns reporting on, if this process is a child of the launcher with this number, and says
   whether it is. */
bool report_to(unsigned long launcher);

/* Writes a line to standard error, if reporting is on. An empty `file` is the program. */
void report(const char *finding, const char *file, const char *detail);
