#include "process.h"

#include <link.h>
#include <sys/syscall.h>

struct process process;

static unsigned long auxiliary_value(unsigned long type) {
  const ElfW(auxv_t) *entry = (const void *)&process.environment[process.variable_count + 1];
  for (; entry->a_type != AT_NULL; entry++)
    if (entry->a_type == type) return entry->a_un.a_val;
  return 0;
}

void note_process(char **arguments, char **environment) {
  process.arguments = arguments;
  process.environment = environment;
  while (environment[process.variable_count]) process.variable_count++;
  const char *command = (const char *)auxiliary_value(AT_EXECFN);
  process.command = command ? command : "";
  process.started_by_loader = !auxiliary_value(AT_BASE);
}

const char *variable(const char *name) {
  const char *value = NULL;
  for (size_t index = 0; !value && index < process.variable_count; index++)
    value = after(process.environment[index], name);
  return value;
}

const char *program_path(void) {
  static char path[PATH_MAX];
  if (process.started_by_loader) return process.arguments[0];
  system_call(SYS_readlinkat, 0, (long)"/proc/self/exe", (long)path, sizeof path - 1, 0);
  return path;
}

/* The loader may be halfway through the list, so no entry moves. It skips empty ones. */
bool leave_environment(void) {
  bool was_there = false;
  char *entry = (char *)variable("LD_AUDIT=");
  while (entry && *entry) {
    bool is_ours = false;
    char *end = entry;
    for (; *end && *end != ':'; end++) is_ours |= after(end, "/oxline-loader/") != NULL;
    while (is_ours && entry < end) *entry++ = *end;
    was_there |= is_ours;
    entry = *end ? end + 1 : end;
  }
  return was_there;
}
