#include "report.h"

#include <sys/syscall.h>

#include "process.h"

static bool is_reporting;

/* A start script hands its process on to the real program. What else it runs must stay silent. */
bool report_to(unsigned long launcher) {
  is_reporting = launcher == (unsigned long)system_call(SYS_getppid, 0, 0, 0, 0, 0);
  return is_reporting;
}

void report(const char *finding, const char *file, const char *detail) {
  static struct text line;
  if (!is_reporting) return;
  if (!*file) file = program_path();
  const char *fields[] = {"\noxline-loader\t", finding, "\t", detail, "\t", file, "\n"};
  clear(&line);
  for (size_t index = 0; index < COUNT(fields); index++) append(&line, fields[index]);
  system_call(SYS_write, 2, (long)line.bytes, line.length, 0, 0);
}
