#include "search.h"

#include "process.h"

/* Appends a path up to its end or a separator, and gives the rest. Of the loader's tokens only a
   leading $ORIGIN is known here: for another, this gives NULL. */
static const char *expand(struct text *path, const char *text, char separator,
                          const struct link_map *owner) {
  const char *rest = after(text, "$ORIGIN");
  if (!rest) rest = after(text, "${ORIGIN}");
  if (rest) {
    const char *file = *owner->l_name ? owner->l_name : program_path();
    append_bytes(path, file, file_name(file) - file);
    append(path, ".");
    text = rest;
  }
  for (; *text && *text != separator; text++) {
    if (*text == '$') return NULL;
    append_bytes(path, text, 1);
  }
  return text;
}

static bool is_library(const struct text *path) { return !path->overflowed && is_elf_file(path->bytes); }

static enum search search(const char *folders, const char *name, const struct link_map *owner,
                          struct text *path) {
  while (folders && *folders) {
    clear(path);
    folders = expand(path, folders, ':', owner);
    if (!folders) return CANNOT_TELL;
    if (*folders) folders++;
    append(path, path->length ? "/" : "./");
    append(path, name);
    if (is_library(path)) return FOUND;
  }
  return ABSENT;
}

static const char *folders_of(const struct link_map *map, long tag) {
  struct object object;
  return read_loaded(map, &object) ? string_of(&object, tag) : NULL;
}

enum search find_library(const char *name, const struct link_map *asker,
                         const struct text *library_path, struct text *path) {
  if (file_name(name) != name) {
    clear(path);
    return expand(path, name, '\0', asker) && is_library(path) ? FOUND : CANNOT_TELL;
  }
  if (library_path->overflowed) return CANNOT_TELL;
  const struct link_map *program = first_beside(asker);
  const char *run_path = folders_of(asker, DT_RUNPATH);
  enum search outcome = ABSENT;
  if (!run_path) {
    outcome = search(folders_of(asker, DT_RPATH), name, asker, path);
    if (outcome == ABSENT) outcome = search(folders_of(program, DT_RPATH), name, program, path);
  }
  if (outcome == ABSENT) outcome = search(library_path->bytes, name, program, path);
  return outcome == ABSENT ? search(run_path, name, asker, path) : outcome;
}
