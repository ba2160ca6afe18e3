/* Follows the loader's search for a library through the folders that a program or its user chose. */

#pragma once

#include "object.h"

enum search {
  FOUND,
  /* The loader goes on to the system's folders. */
  ABSENT,
  CANNOT_TELL,
};

/* Sets `path` to the file that `asker` would get for `name`. `library_path` is LD_LIBRARY_PATH. */
enum search find_library(const char *name, const struct link_map *asker,
                         const struct text *library_path, struct text *path);
