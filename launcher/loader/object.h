/* Reads the dynamic section of a program or a library, loaded or in a file. */

#pragma once

#include <link.h>

#include "system.h"

struct object {
  const ElfW(Dyn) *dynamic;
  const char *strings;
  const ElfW(Sym) *symbols;
  /* Where it is loaded, or else the file that it is read from. */
  ElfW(Addr) base;
  const char *file;
};

/* The first object in the same namespace, which is usually the program. */
const struct link_map *first_beside(const struct link_map *map);

/* These fail for an object with no dynamic symbols. */
bool read_loaded(const struct link_map *map, struct object *object);
bool read_file(struct elf_file file, struct object *object);

/* NULL if there is no segment of this type. */
const ElfW(Phdr) *segment_of(struct elf_file file, unsigned type);
/* NULL if there is no entry with this tag. */
const ElfW(Dyn) *entry_of(const struct object *object, long tag);
const char *string_of(const struct object *object, long tag);

const ElfW(Sym) *definition_of(const struct object *object, const char *name);

/* The names of the libraries that an object needs. Start with `*position` at zero. */
const char *next_needed(const struct object *object, size_t *position);

/* Whether it wants symbols of a certain version from a library that passes the test. */
bool needs_versions_from(const struct object *object, bool (*test)(const char *library));

/* A symbol that an object takes from another. */
struct import {
  const char *name;
  const ElfW(Sym) *symbol;
  /* A variable that the loader copies into the program, which has fixed its size. */
  bool is_copied;
  bool is_optional;
  bool has_version;
};

/* A symbol may come more than once. */
void for_each_import(const struct object *object, void (*visit)(const struct import *, void *),
                     void *context);

#ifdef __aarch64__
/* Relative relocations are not looked at. */
bool has_relocation(const struct object *object, unsigned type);
#endif
