/* The rule: which requests for a line editor's library get Oxline. */

#pragma once

#include "object.h"

enum editor {
  NO_EDITOR,
  /* libreadline or libhistory, with the interface that Oxline has. */
  READLINE,
  /* Either of them, with another number in its name. */
  OTHER_READLINE,
  LIBEDIT,
};

/* Which editor a library's name or path stands for. */
enum editor editor_named(const char *library);

struct request {
  const char *name;
  const struct link_map *asker;
  /* The path of our library. */
  const char *library;
  /* The path of the loader that the launcher runs on, and so our library. */
  const char *system_loader;
  /* LD_LIBRARY_PATH. */
  const struct text *library_path;
  /* Whether the real libedit was loaded with the program, so that its names hide later ones. */
  bool libedit_comes_first;
  /* Whether an object that is not loaded yet is known to use libedit's imitation of readline. */
  bool expects_user;
};

bool can_serve(const struct request *request);

/* Like `can_serve`, but also looks again at a process that has Oxline already. */
bool suits_process(const struct request *request);

/* The first editor's library that an object needs, or NULL. */
const char *editor_needed_by(const struct link_map *map);
