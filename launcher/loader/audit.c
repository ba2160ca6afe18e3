/* The loader module: an rtld-audit(7) module that answers requests for readline with Oxline.

   It is in every process below the launcher, in a namespace of its own, so the process sees none of
   its names. A process that never asks for a line editor loads nothing else.

   A request for libedit is answered with the bridge, an empty library that needs ours and then the
   real libedit. Readline's names are thus found in ours, and `el_*` and the rest still in libedit,
   also by an object that is loaded later. */

#include <sys/syscall.h>

#include "process.h"
#include "report.h"
#include "restart.h"
#include "rule.h"
#include "search.h"
#include "storage.h"

#define EXPORT __attribute__((visibility("default")))

/* Copies, because programs overwrite their environment to change their title. */
static struct text library, bridge, library_path, system_loader;
static bool is_reporting, stops_when_served;

static struct lessons lessons;
static struct text real_libedit;
static bool has_started, has_served, is_bridged, libedit_comes_first;

static void copy_variable(const char *name, struct text *copy) {
  const char *value = variable(name);
  if (value) append(copy, value);
}

/* glibc passes these arguments to every constructor. */
__attribute__((constructor)) static void start(int count, char **arguments, char **environment) {
  (void)count;
  if (!environment) return;
  note_process(arguments, environment);
  lessons = take_lessons();
  copy_variable("OXLINE_LOADER_LIBRARY=", &library);
  copy_variable("OXLINE_LOADER_BRIDGE=", &bridge);
  copy_variable("OXLINE_LOADER_SYSTEM=", &system_loader);
  copy_variable("LD_LIBRARY_PATH=", &library_path);
  const char *launcher = variable("OXLINE_LOADER_REPORT=");
  is_reporting = launcher && report_to(number_at(launcher));
  stops_when_served = variable("OXLINE_LOADER_STOP=");

  /* Build tools and Debian's psql wrapper act on what ldd says, and must do as they do without us. */
  if (variable("LD_TRACE_LOADED_OBJECTS=") && !is_reporting) lessons.plan = STAND_ASIDE;
  /* With any audit module, valgrind finds faults in glibc's clean-up and lays them on the program. */
  const char *command = file_name(process.command);
  if (equal(command, "valgrind") || equal(command, "valgrind.bin")) leave_environment();
}

/* The functions below are the same in every version of the interface. */
EXPORT unsigned la_version(unsigned version) { return version; }

static struct request request_for(const char *name, const struct link_map *asker) {
  return (struct request){
      .name = name,
      .asker = asker,
      .library = library.bytes,
      .library_path = &library_path,
      .system_loader = system_loader.bytes,
      .libedit_comes_first = libedit_comes_first,
      .expects_user = lessons.plan == BRIDGE_LIBEDIT,
  };
}

/* Sets `real_libedit`. The bridge does not inherit the asker's run path, so it gets the file's path. */
static bool can_bridge(const struct request *request) {
  enum search outcome = find_library(request->name, request->asker, &library_path, &real_libedit);
  if (outcome == ABSENT) {
    clear(&real_libedit);
    append(&real_libedit, request->name);
  }
  if (outcome != CANNOT_TELL && is_elf_file(bridge.bytes)) return true;
  report("no-bridge", request->asker->l_name, request->name);
  return false;
}

EXPORT char *la_objsearch(const char *name, uintptr_t *cookie, unsigned stage) {
  if (stage != LA_SER_ORIG || lessons.plan == STAND_ASIDE) return (char *)name;
  /* The bridge's two needs; launcher/build.rs gives it these names. */
  if (is_bridged && equal(name, "oxline-library")) return library.bytes;
  if (is_bridged && equal(name, "oxline-real-libedit")) return real_libedit.bytes;

  enum editor editor = editor_named(name);
  if (editor == NO_EDITOR) return (char *)name;
  struct request request = request_for(name, (const struct link_map *)*cookie);
  if (!can_serve(&request) || (editor == LIBEDIT && !can_bridge(&request))) return (char *)name;
  report("served", request.asker->l_name, name);
  if (is_reporting && stops_when_served) system_call(SYS_exit_group, 0, 0, 0, 0, 0);
  has_served = true;
  is_bridged |= editor == LIBEDIT;
  return editor == LIBEDIT ? bridge.bytes : library.bytes;
}

/* The plan that fits, now that this library is known too. */
static enum plan plan_with(const struct link_map *map) {
  const char *name = has_served || libedit_comes_first ? editor_needed_by(map) : NULL;
  if (!name || lessons.plan == STAND_ASIDE) return lessons.plan;
  struct request request = request_for(name, map);
  if (has_served) {
    /* A user of `el_*` alone is no reason to leave. */
    request.expects_user = true;
    bool gets_ours = editor_named(name) != LIBEDIT || is_bridged;
    if (!gets_ours || suits_process(&request)) return lessons.plan;
    report("withdrawn", map->l_name, name);
    return STAND_ASIDE;
  }
  request.libedit_comes_first = false;
  if (editor_named(name) != LIBEDIT || !can_serve(&request) || !can_bridge(&request))
    return lessons.plan;
  report("served", map->l_name, name);
  return BRIDGE_LIBEDIT;
}

/* Returns no flags: calls between libraries are not watched, and cost what they did. */
EXPORT unsigned la_objopen(struct link_map *map, Lmid_t namespace, uintptr_t *cookie) {
  (void)cookie;
  static size_t storage;
  if (has_started || namespace != LM_ID_BASE) return 0;
  struct lessons next = {.plan = plan_with(map), .storage = lessons.storage};
  struct storage needed = static_storage_of(map);
  storage += needed.size;
  if (storage > lessons.storage + SPARE_RESERVE) next.storage = storage;
  if (needed.alignment > RESERVE_ALIGNMENT) restart_without_module();
  if (next.plan != lessons.plan || next.storage != lessons.storage) restart(next);
  /* If that failed, as it does in a listing, it is not tried again for the same reason. */
  lessons.storage = next.storage;
  if (editor_named(map->l_name) == LIBEDIT && !is_bridged) libedit_comes_first = true;
  return 0;
}

EXPORT void la_activity(uintptr_t *cookie, unsigned activity) {
  /* Only the program's own namespace starts with an object that has no name. */
  const struct link_map *first = (const struct link_map *)*cookie;
  if (activity == LA_ACT_CONSISTENT && !*first->l_name) has_started = true;
}
