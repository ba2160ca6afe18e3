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

static bool needs_static_storage(const struct link_map *map, const struct object *library) {
#if defined __x86_64__
  const ElfW(Dyn) *flags = entry_of(library, DT_FLAGS);
  if (flags && flags->d_un.d_val & DF_STATIC_TLS) return true;
#elif defined __aarch64__
  /* Here the linker does not always set that flag. */
  if (has_relocation(library, R_AARCH64_TLS_TPREL)) return true;
#else
  return true;
#endif
  /* A program reaches a library's thread-local variables in static storage too. */
  struct object program;
  struct search search = {.library = library};
  if (read_loaded(first_beside(map), &program)) for_each_import(&program, look_for_variable, &search);
  return search.found;
}

/* Such a library can do without, but would use up what others count on. */
static bool prefers_static_storage(const struct object *library) {
#ifdef __aarch64__
  return has_relocation(library, R_AARCH64_TLSDESC);
#else
  (void)library;
  return false;
#endif
}

struct storage static_storage_of(const struct link_map *map) {
  struct storage storage = {0};
  struct object library;
  struct elf_file file;
  /* glibc has counted its own. */
  if (!map->l_prev || !read_loaded(map, &library) || after(file_name(map->l_name), "libc.so."))
    return storage;
  bool is_needed = needs_static_storage(map, &library);
  if (!(is_needed || prefers_static_storage(&library)) || !map_elf_file(map->l_name, &file)) return storage;
  const ElfW(Phdr) *segment = segment_of(file, PT_TLS);
  if (segment) storage.size = segment->p_memsz + segment->p_align;
  if (segment && is_needed) storage.alignment = segment->p_align;
  unmap_elf_file(file);
  return storage;
}
