#include "object.h"

#if __ELF_NATIVE_CLASS == 64
#define SYMBOL_OF_RELOCATION ELF64_R_SYM
#else
#define SYMBOL_OF_RELOCATION ELF32_R_SYM
#endif

static const ElfW(Phdr) *segments_of(const char *file) {
  return (const void *)(file + ((const ElfW(Ehdr) *)file)->e_phoff);
}

static int segment_count(const char *file) { return ((const ElfW(Ehdr) *)file)->e_phnum; }

const ElfW(Phdr) *segment_of(struct elf_file file, unsigned type) {
  const ElfW(Phdr) *segment = segments_of(file.bytes);
  for (int left = segment_count(file.bytes); left--; segment++)
    if (segment->p_type == type) return segment;
  return NULL;
}

const ElfW(Dyn) *entry_of(const struct object *object, long tag) {
  for (const ElfW(Dyn) *entry = object->dynamic; entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == tag) return entry;
  return NULL;
}

static size_t value_of(const struct object *object, long tag) {
  const ElfW(Dyn) *entry = entry_of(object, tag);
  return entry ? entry->d_un.d_val : 0;
}

const char *string_of(const struct object *object, long tag) {
  const ElfW(Dyn) *entry = entry_of(object, tag);
  return entry ? object->strings + entry->d_un.d_val : NULL;
}

static const void *table_of(const struct object *object, long tag) {
  ElfW(Addr) address = value_of(object, tag);
  if (!address) return NULL;
  /* The loader adds the base to some entries, and to none on some machines. */
  if (!object->file) return (const void *)(address < object->base ? address + object->base : address);
  const ElfW(Phdr) *segment = segments_of(object->file);
  for (int left = segment_count(object->file); left--; segment++)
    if (segment->p_type == PT_LOAD && address - segment->p_vaddr < segment->p_filesz)
      return object->file + segment->p_offset + (address - segment->p_vaddr);
  return NULL;
}

static bool find_tables(struct object *object) {
  if (!object->dynamic) return false;
  object->strings = table_of(object, DT_STRTAB);
  object->symbols = table_of(object, DT_SYMTAB);
  return object->strings && object->symbols;
}

const struct link_map *first_beside(const struct link_map *map) {
  while (map->l_prev) map = map->l_prev;
  return map;
}

bool read_loaded(const struct link_map *map, struct object *object) {
  *object = (struct object){.dynamic = map->l_ld, .base = map->l_addr};
  return find_tables(object);
}

bool read_file(struct elf_file file, struct object *object) {
  const ElfW(Phdr) *segment = segment_of(file, PT_DYNAMIC);
  if (!segment) return false;
  *object = (struct object){.dynamic = (const void *)(file.bytes + segment->p_offset), .file = file.bytes};
  return find_tables(object);
}

static bool defines(const struct object *object, size_t index, const char *name) {
  const ElfW(Sym) *symbol = &object->symbols[index];
  return symbol->st_shndx != SHN_UNDEF && equal(object->strings + symbol->st_name, name);
}

static const ElfW(Sym) *find_by_gnu_hash(const struct object *object, const Elf32_Word *table,
                                         const char *name) {
  Elf32_Word bucket_count = table[0], first_hashed = table[1], filter_words = table[2];
  const Elf32_Word *buckets = (const void *)((const ElfW(Addr) *)&table[4] + filter_words);
  const Elf32_Word *chains = buckets + bucket_count;
  Elf32_Word hash = 5381;
  for (const char *next = name; *next; next++) hash = hash * 33 + (unsigned char)*next;
  for (Elf32_Word index = bucket_count ? buckets[hash % bucket_count] : 0; index; index++) {
    if (defines(object, index, name)) return &object->symbols[index];
    bool ends_chain = chains[index - first_hashed] & 1;
    if (ends_chain) break;
  }
  return NULL;
}

const ElfW(Sym) *definition_of(const struct object *object, const char *name) {
  const Elf32_Word *gnu_table = table_of(object, DT_GNU_HASH);
  if (gnu_table) return find_by_gnu_hash(object, gnu_table, name);
  const Elf_Symndx *old_table = table_of(object, DT_HASH);
  size_t symbol_count = old_table ? old_table[1] : 0;
  for (size_t index = 1; index < symbol_count; index++)
    if (defines(object, index, name)) return &object->symbols[index];
  return NULL;
}

const char *next_needed(const struct object *object, size_t *position) {
  while (object->dynamic[*position].d_tag != DT_NULL) {
    const ElfW(Dyn) *entry = &object->dynamic[(*position)++];
    if (entry->d_tag == DT_NEEDED) return object->strings + entry->d_un.d_val;
  }
  return NULL;
}

bool needs_versions_from(const struct object *object, bool (*test)(const char *library)) {
  const ElfW(Verneed) *need = table_of(object, DT_VERNEED);
  for (; need; need = need->vn_next ? (const void *)((const char *)need + need->vn_next) : NULL)
    if (test(object->strings + need->vn_file)) return true;
  return false;
}

#ifdef __aarch64__
static bool table_has(const struct object *object, long tag, long size_tag, size_t first, unsigned type) {
  const ElfW(Rela) *entries = table_of(object, tag);
  size_t count = entries ? value_of(object, size_tag) / sizeof *entries : 0;
  for (size_t index = first; index < count; index++)
    if (ELF64_R_TYPE(entries[index].r_info) == type) return true;
  return false;
}

bool has_relocation(const struct object *object, unsigned type) {
  return table_has(object, DT_RELA, DT_RELASZ, value_of(object, DT_RELACOUNT), type) ||
         table_has(object, DT_JMPREL, DT_PLTRELSZ, 0, type);
}
#endif

/* The relocations, unlike the symbol table, tell a copied variable from the program's own. */
void for_each_import(const struct object *object, void (*visit)(const struct import *, void *),
                     void *context) {
  size_t call_size = value_of(object, DT_PLTREL) == DT_RELA ? sizeof(ElfW(Rela)) : sizeof(ElfW(Rel));
  const struct {
    long tag, size_tag;
    size_t entry_size, leading_without_symbol;
  } tables[] = {
      {DT_RELA, DT_RELASZ, sizeof(ElfW(Rela)), value_of(object, DT_RELACOUNT)},
      {DT_REL, DT_RELSZ, sizeof(ElfW(Rel)), value_of(object, DT_RELCOUNT)},
      {DT_JMPREL, DT_PLTRELSZ, call_size, 0},
  };
  const ElfW(Versym) *versions = table_of(object, DT_VERSYM);
  bool is_program = entry_of(object, DT_DEBUG);

  for (size_t table = 0; table < COUNT(tables); table++) {
    const char *entries = table_of(object, tables[table].tag);
    size_t size = entries ? value_of(object, tables[table].size_tag) : 0;
    size_t step = tables[table].entry_size;
    for (size_t at = tables[table].leading_without_symbol * step; at < size; at += step) {
      size_t index = SYMBOL_OF_RELOCATION(((const ElfW(Rel) *)(entries + at))->r_info);
      const ElfW(Sym) *symbol = &object->symbols[index];
      bool is_defined = symbol->st_shndx != SHN_UNDEF;
      bool is_copied = is_program && is_defined && ELF32_ST_TYPE(symbol->st_info) == STT_OBJECT;
      if (!index || (is_defined && !is_copied)) continue;
      struct import import = {
          .name = object->strings + symbol->st_name,
          .symbol = symbol,
          .is_copied = is_copied,
          .is_optional = !is_copied && ELF32_ST_BIND(symbol->st_info) == STB_WEAK,
          .has_version = versions && versions[index] > VER_NDX_GLOBAL,
      };
      visit(&import, context);
    }
  }
}
