#include "storage.h"

struct search {
  const struct object *library;
  bool found;
};

static void look_for_variable(const struct import *import, void *context) {
  struct search *search = context;
  if (ELF32_ST_TYPE(import->symbol->st_info) == STT_TLS && definition_of(search->library, import->name))
    search->found = true;
}

static bool needs_static_storage(const struct link_map *map) {
  struct object library, program;
  /* glibc has counted its own. */
  if (!read_loaded(map, &library) || after(file_name(map->l_name), "libc.so.")) return false;
#ifdef __x86_64__
  const ElfW(Dyn) *flags = entry_of(&library, DT_FLAGS);
  if (flags && flags->d_un.d_val & DF_STATIC_TLS) return true;
#else
  /* Elsewhere the linker does not always set that flag. */
  return true;
#endif
  /* A program reaches a library's thread-local variables in static storage too. */
  struct search search = {.library = &library};
  if (read_loaded(first_beside(map), &program)) for_each_import(&program, look_for_variable, &search);
  return search.found;
}

struct storage static_storage_of(const struct link_map *map) {
  struct storage storage = {0};
  struct elf_file file;
  if (!map->l_prev || !needs_static_storage(map) || !map_elf_file(map->l_name, &file)) return storage;
  const ElfW(Phdr) *segment = segment_of(file, PT_TLS);
  if (segment) storage = (struct storage){segment->p_memsz + segment->p_align, segment->p_align};
  unmap_elf_file(file);
  return storage;
}
