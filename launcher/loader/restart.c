#include "restart.h"

#include <sys/syscall.h>

#include "storage.h"

#define TUNABLES "GLIBC_TUNABLES="
/* As long as that name, which it replaces in place. */
#define USED_TUNABLES "OXLINE_RESTART="
#define RESERVE "glibc.rtld.optional_static_tls="
/* The loader skips a tunable that it does not know. This one holds the plan, a comma and the bytes. */
#define LESSONS "oxline.lessons="

static char **arguments, **environment;
static size_t variable_count;
static bool has_restarted;
/* Whether the loader was run as a command, as by ldd. */
static bool started_by_loader;

static unsigned long auxiliary_value(unsigned long type) {
  const ElfW(auxv_t) *entry = (const void *)&environment[variable_count + 1];
  for (; entry->a_type != AT_NULL; entry++)
    if (entry->a_type == type) return entry->a_un.a_val;
  return 0;
}

struct lessons note_start(char **given_arguments, char **given_environment) {
  arguments = given_arguments;
  environment = given_environment;
  while (environment[variable_count]) variable_count++;
  started_by_loader = !auxiliary_value(AT_BASE);
  char *last = variable_count ? environment[variable_count - 1] : NULL;
  const char *lessons = after(last, TUNABLES LESSONS);
  if (!lessons || !lessons[0] || !lessons[1]) return (struct lessons){.plan = FOLLOW_RULE};
  has_restarted = true;
  /* The loader has read it, and the program's children must not. Removing the entry would move the
     end of the environment, by which programs find the auxiliary vector. */
  for (const char *name = USED_TUNABLES; *name;) *last++ = *name++;
  return (struct lessons){.plan = number_at(lessons), .storage = number_at(lessons + 2)};
}

const char *program_path(void) {
  static char path[PATH_MAX];
  if (started_by_loader) return arguments[0];
  system_call(SYS_readlinkat, 0, (long)"/proc/self/exe", (long)path, sizeof path - 1, 0);
  return path;
}

static size_t users_reserve(void) {
  size_t reserve = USUAL_RESERVE;
  for (size_t index = 0; index < variable_count; index++)
    for (const char *rest = after(environment[index], TUNABLES); rest && *rest; rest++)
      if (after(rest, RESERVE)) reserve = number_at(after(rest, RESERVE));
  return reserve;
}

/* The arguments as they were before the kernel put a script's interpreter in front, or NULL. */
static char **original_arguments(const char *path) {
  if (is_elf_file(path)) return arguments;
  for (char **argument = arguments; *argument; argument++)
    if (argument != arguments && equal(*argument, path)) return argument;
  return NULL;
}

void restart(struct lessons lessons) {
  /* The loader's own options are no longer known. */
  if (!environment || started_by_loader) return;
  static struct text setting;
  clear(&setting);
  append(&setting, TUNABLES LESSONS);
  append_number(&setting, lessons.plan);
  append(&setting, ",");
  append_number(&setting, lessons.storage);
  append(&setting, ":" RESERVE);
  append_number(&setting, users_reserve() + lessons.storage);

  /* The loader reads every entry of this name, so the user's own stays as it is. */
  size_t kept = has_restarted ? variable_count - 1 : variable_count;
  char **variables = allocate((kept + 2) * sizeof *variables);
  if (!variables) return;
  for (size_t index = 0; index < kept; index++) variables[index] = environment[index];
  variables[kept] = setting.bytes;

  const char *path = (const char *)auxiliary_value(AT_EXECFN);
  char **original = path ? original_arguments(path) : NULL;
  if (original) system_call(SYS_execve, (long)path, (long)original, (long)variables, 0, 0);
  system_call(SYS_execve, (long)"/proc/self/exe", (long)arguments, (long)variables, 0, 0);
}
