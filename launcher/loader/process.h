/* What the process was started with. */

#pragma once

#include "system.h"

extern struct process {
  char **arguments, **environment;
  size_t variable_count;
  /* The name by which it was started. For a script, that is the script's. */
  const char *command;
  /* Whether the loader was run as a command, as by ldd. */
  bool started_by_loader;
} process;

/* Call first. */
void note_process(char **arguments, char **environment);

/* The value of an environment variable, whose name is given with its `=`, or NULL. */
const char *variable(const char *name);

/* The file of the program, which the loader gives an empty name. */
const char *program_path(void);

/* Takes the module out of LD_AUDIT, so that no program started from here has it. Says whether
   it was there. */
bool leave_environment(void);
