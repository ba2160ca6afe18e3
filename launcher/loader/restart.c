#include "restart.h"

#include <sys/syscall.h>

#include "process.h"
#include "storage.h"

#define TUNABLES "GLIBC_TUNABLES="
/* As long as that name, which it replaces in place. */
#define USED_TUNABLES "OXLINE_RESTART="
#define RESERVE "glibc.rtld.optional_static_tls="
/* The loader skips a tunable that it does not know. This one holds the plan, a comma and the bytes. */
#define LESSONS "oxline.lessons="

/* The entry that an earlier restart added, or NULL. */
static char *own_entry;

struct lessons take_lessons(void) {
  /* It was added last, but an emulator may reorder the environment. */
  const char *lessons = variable(TUNABLES LESSONS);
  if (!lessons || !lessons[0] || !lessons[1]) return (struct lessons){.plan = FOLLOW_RULE};
  char *next = own_entry = (char *)lessons - length_of(TUNABLES LESSONS);
  /* The loader has read it, and the program's children must not. Removing the entry would move the
     end of the environment, by which programs find the auxiliary vector. */
  for (const char *name = USED_TUNABLES; *name;) *next++ = *name++;
  return (struct lessons){.plan = number_at(lessons), .storage = number_at(lessons + 2)};
}

static size_t users_reserve(void) {
  size_t reserve = USUAL_RESERVE;
  for (size_t index = 0; index < process.variable_count; index++)
    for (const char *rest = after(process.environment[index], TUNABLES); rest && *rest; rest++)
      if (after(rest, RESERVE)) reserve = number_at(after(rest, RESERVE));
  return reserve;
}

/* The arguments as they were before the kernel put a script's interpreter in front, or NULL. */
static char **original_arguments(void) {
  if (is_elf_file(process.command)) return process.arguments;
  for (char **argument = process.arguments; *argument; argument++)
    if (argument != process.arguments && equal(*argument, process.command)) return argument;
  return NULL;
}

static void start_again(char **variables) {
  /* The loader's own options are no longer known. */
  if (process.started_by_loader) return;
  char **original = original_arguments();
  if (original) system_call(SYS_execve, (long)process.command, (long)original, (long)variables, 0, 0);
  system_call(SYS_execve, (long)"/proc/self/exe", (long)process.arguments, (long)variables, 0, 0);
}

void restart_without_module(void) {
  if (leave_environment()) start_again(process.environment);
}

void restart(struct lessons lessons) {
  if (!process.environment) return;
  static struct text setting;
  clear(&setting);
  append(&setting, TUNABLES LESSONS);
  append_number(&setting, lessons.plan);
  append(&setting, ",");
  append_number(&setting, lessons.storage);
  append(&setting, ":" RESERVE);
  append_number(&setting, users_reserve() + lessons.storage);

  /* The loader reads every entry of this name, so the user's own stays as it is. */
  char **variables = allocate((process.variable_count + 2) * sizeof *variables);
  if (!variables) return;
  size_t kept = 0;
  for (size_t index = 0; index < process.variable_count; index++)
    if (process.environment[index] != own_entry) variables[kept++] = process.environment[index];
  variables[kept] = setting.bytes;
  start_again(variables);
}
