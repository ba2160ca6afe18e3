/* The loader asks once for each name, and hands the same library to whoever names it later. So the
   answer has to suit every object that is loaded so far, not only the one that asks. */

#include "rule.h"

#include "process.h"
#include "report.h"
#include "search.h"

static bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

enum editor editor_named(const char *library) {
  const char *name = file_name(library);
  const char *version = after(name, "libedit.so.");
  if (version) return is_digit(*version) ? LIBEDIT : NO_EDITOR;
  version = after(name, "libreadline.so.");
  if (!version) version = after(name, "libhistory.so.");
  if (version && is_digit(*version)) return number_at(version) == 8 ? READLINE : OTHER_READLINE;
  /* Without a number, and in a folder of the program's choice, it may be anybody's plug-in. */
  bool is_systems = name == library || after(library, "/usr/lib") || after(library, "/lib");
  return is_systems && equal(name, "libreadline.so") ? READLINE : NO_EDITOR;
}

static bool is_editor(const char *library) { return editor_named(library) != NO_EDITOR; }

static bool has_readline_prefix(const char *name, enum editor editor) {
  if (after(name, "rl_") || after(name, "_rl_") || after(name, "readline_")) return true;
  /* libedit's `history_init` and its like belong to its own interface, which stays loaded. */
  return editor != LIBEDIT && (after(name, "_hs_") || after(name, "history_") || after(name, "tilde_"));
}

/* Names that readline exports, but that programs more often take from somewhere else. */
static bool is_common_helper(const char *name) {
  return equal(name, "xmalloc") || equal(name, "xrealloc") || equal(name, "xfree");
}

/* What one object takes from the editor. */
struct survey {
  enum editor editor;
  const struct object *ours;
  /* The readline that the object would get otherwise, if it is not the system's. */
  const struct object *private_copy;
  const struct link_map *first, *map;
  bool uses_readline_names, uses_el_names, lacks_symbols, calls_readline;
};

static bool is_defined_by_another(const struct survey *survey, const char *name) {
  struct object object;
  for (const struct link_map *map = survey->first; map; map = map->l_next)
    if (map != survey->map && read_loaded(map, &object) && definition_of(&object, name)) return true;
  return false;
}

/* Whether a name that we do not have would come from the library that we replace. */
static bool is_editors(const struct survey *survey, const char *name) {
  bool is_offered = survey->private_copy ? definition_of(survey->private_copy, name) != NULL
                                         : has_readline_prefix(name, survey->editor);
  return is_offered && !is_defined_by_another(survey, name);
}

static void note_import(const struct import *import, void *context) {
  struct survey *survey = context;
  const char *name = import->name;
  if (after(name, "el_")) survey->uses_el_names = true;
  if (import->has_version || is_common_helper(name)) return;
  const ElfW(Sym) *ours = definition_of(survey->ours, name);
  bool is_lacking = ours ? import->is_copied && import->symbol->st_size != ours->st_size
                         : !import->is_optional && is_editors(survey, name);
  if (!ours && !is_lacking) return;
  report(is_lacking ? "lacks" : "takes", survey->map->l_name, name);
  survey->uses_readline_names = true;
  survey->lacks_symbols |= is_lacking;
  survey->calls_readline |= equal(name, "readline");
}

/* A program's own copy of readline may have been given more names, with any prefix. */
static void take_survey(struct survey *survey, const struct object *object, const char *library,
                        const struct text *library_path) {
  static struct text path;
  struct elf_file file;
  struct object copy;
  bool is_mapped = survey->editor != LIBEDIT &&
                   find_library(library, survey->map, library_path, &path) == FOUND &&
                   map_elf_file(path.bytes, &file);
  survey->private_copy = is_mapped && read_file(file, &copy) ? &copy : NULL;
  for_each_import(object, note_import, survey);
  survey->private_copy = NULL;
  if (is_mapped) unmap_elf_file(file);
}

static bool refuse(const char *reason, const struct link_map *map, const char *library) {
  report(reason, map->l_name, library);
  return false;
}

/* The first of an object's libraries that is this editor. */
static const char *needed_editor(const struct object *object, enum editor editor) {
  size_t position = 0;
  for (const char *name; (name = next_needed(object, &position));)
    if (editor_named(name) == editor) return name;
  return NULL;
}

static bool needs_only_libhistory(const struct object *object) {
  size_t position = 0;
  for (const char *name; (name = next_needed(object, &position));)
    if (is_editor(name) && !after(file_name(name), "libhistory.")) return false;
  return needed_editor(object, READLINE);
}

/* Whether the process has another readline, which ours would be mixed with. */
static bool has_rival(const struct request *request, const struct link_map *first) {
  struct object object;
  for (const struct link_map *map = first; map; map = map->l_next) {
    if (!read_loaded(map, &object) || equal(map->l_name, request->library)) continue;
    if (map == first && definition_of(&object, "readline")) {
      report("own-readline", map->l_name, request->name);
      return true;
    }
    const char *soname = string_of(&object, DT_SONAME);
    enum editor editor = soname ? editor_named(soname) : NO_EDITOR;
    if (editor == READLINE || editor == OTHER_READLINE ||
        (editor == LIBEDIT && request->libedit_comes_first)) {
      report("rival", map->l_name, request->name);
      return true;
    }
  }
  return false;
}

static bool suits_everyone(const struct request *request, const struct link_map *first,
                           const struct object *ours) {
  enum editor editor = editor_named(request->name);
  bool has_user = request->expects_user, uses_el_names = false;
  struct object object;
  for (const struct link_map *map = first; map; map = map->l_next) {
    if (!read_loaded(map, &object)) continue;
    const char *other = needed_editor(&object, OTHER_READLINE);
    const char *library = other ? other : needed_editor(&object, editor);
    /* A program may use names that only one of its libraries links. */
    if (!library && map != first) continue;
    if (!library) library = request->name;

    report("needs", map->l_name, library);
    struct survey survey = {.editor = editor, .ours = ours, .first = first, .map = map};
    take_survey(&survey, &object, library, request->library_path);
    if (other) return refuse("other-interface", map, library);
    if (needs_versions_from(&object, is_editor)) return refuse("versions", map, library);
    if (survey.lacks_symbols) return refuse("missing", map, library);
    /* It takes `readline` from some other library, whose function ours would hide. */
    if (survey.calls_readline && needs_only_libhistory(&object))
      return refuse("own-readline", map, library);
    if (editor == LIBEDIT && survey.uses_el_names && survey.uses_readline_names)
      return refuse("el", map, library);
    has_user |= survey.uses_readline_names;
    uses_el_names |= survey.uses_el_names;
  }
  if (editor == OTHER_READLINE) return refuse("other-interface", request->asker, request->name);
  /* Whoever opens libedit by hand may look up either of its interfaces. */
  if (editor == LIBEDIT && !has_user)
    return refuse(uses_el_names ? "el" : "unused", request->asker, request->name);
  return true;
}

/* A program that brings a loader of its own, as those of Nix do, also has its own C library and its
   own folders, where what our library needs may be too old or absent. */
static bool has_foreign_loader(const struct request *request) {
  struct elf_file program;
  if (!*request->system_loader || !map_elf_file(program_path(), &program)) return false;
  const ElfW(Phdr) *segment = segment_of(program, PT_INTERP);
  const char *loader = segment ? program.bytes + segment->p_offset : request->system_loader;
  bool is_foreign =
      !equal(loader, request->system_loader) && !are_same_elf_file(loader, request->system_loader);
  if (is_foreign) report("other-loader", "", loader);
  unmap_elf_file(program);
  return is_foreign;
}

bool suits_process(const struct request *request) {
  const struct link_map *first = first_beside(request->asker);
  /* The library may have been removed since the launcher ran, or be closed to this user. */
  struct elf_file file;
  struct object ours;
  if (!map_elf_file(request->library, &file)) return refuse("no-library", first, request->library);
  bool suits = read_file(file, &ours) && suits_everyone(request, first, &ours);
  unmap_elf_file(file);
  return suits;
}

bool can_serve(const struct request *request) {
  const struct link_map *first = first_beside(request->asker);
  /* libhistory after libreadline: the two must share one history. */
  if (editor_named(request->name) == READLINE)
    for (const struct link_map *map = first; map; map = map->l_next)
      if (equal(map->l_name, request->library)) return true;
  return !has_foreign_loader(request) && !has_rival(request, first) && suits_process(request);
}

const char *editor_needed_by(const struct link_map *map) {
  struct object object;
  size_t position = 0;
  if (!read_loaded(map, &object)) return NULL;
  for (const char *name; (name = next_needed(&object, &position));)
    if (is_editor(name)) return name;
  return NULL;
}
