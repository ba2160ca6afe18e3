#include "system.h"

#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The sixth argument, which only mmap takes, is always zero. */
long system_call(long number, long a, long b, long c, long d, long e) {
#if defined __x86_64__
  register long r10 __asm__("r10") = d, r8 __asm__("r8") = e, r9 __asm__("r9") = 0;
  __asm__ volatile("syscall"
                   : "+a"(number)
                   : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9)
                   : "rcx", "r11", "memory");
  return number;
#elif defined __aarch64__
  register long x8 __asm__("x8") = number, x0 __asm__("x0") = a, x1 __asm__("x1") = b;
  register long x2 __asm__("x2") = c, x3 __asm__("x3") = d, x4 __asm__("x4") = e;
  register long x5 __asm__("x5") = 0;
  __asm__ volatile("svc 0"
                   : "+r"(x0)
                   : "r"(x8), "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5)
                   : "memory");
  return x0;
#else
  /* On other machines the module is linked with the C library after all. */
  return syscall(number, a, b, c, d, e, 0L);
#endif
}

static void *map(size_t size, int protection, int flags, long descriptor) {
#ifdef SYS_mmap2
  long address = system_call(SYS_mmap2, 0, size, protection, flags, descriptor);
#else
  long address = system_call(SYS_mmap, 0, size, protection, flags, descriptor);
#endif
  bool is_error = address < 0 && address > -4096;
  return is_error ? NULL : (void *)address;
}

void *allocate(size_t size) {
  return map(size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
}

static bool is_for_this_machine(const ElfW(Ehdr) *header) {
  /* The linker's name for the module's own header. */
  extern const ElfW(Ehdr) __ehdr_start __attribute__((visibility("hidden")));
  for (int index = 0; index <= EI_DATA; index++)
    if (header->e_ident[index] != __ehdr_start.e_ident[index]) return false;
  return header->e_machine == __ehdr_start.e_machine;
}

static bool is_whole(struct elf_file file) {
  const ElfW(Ehdr) *header = (const void *)file.bytes;
  if (header->e_phoff + header->e_phnum * sizeof(ElfW(Phdr)) > file.size) return false;
  const ElfW(Phdr) *segments = (const void *)(file.bytes + header->e_phoff);
  for (int index = 0; index < header->e_phnum; index++)
    if (segments[index].p_offset + segments[index].p_filesz > file.size) return false;
  return true;
}

bool map_elf_file(const char *path, struct elf_file *file) {
  int flags = O_RDONLY | O_CLOEXEC | O_NONBLOCK;
  long descriptor = system_call(SYS_openat, AT_FDCWD, (long)path, flags, 0, 0);
  if (descriptor < 0) return false;
  long size = system_call(SYS_lseek, descriptor, 0, SEEK_END, 0, 0);
  file->size = size;
  file->bytes = size < (long)sizeof(ElfW(Ehdr)) ? NULL : map(size, PROT_READ, MAP_PRIVATE, descriptor);
  system_call(SYS_close, descriptor, 0, 0, 0, 0);
  if (!file->bytes) return false;
  if (is_for_this_machine((const void *)file->bytes) && is_whole(*file)) return true;
  unmap_elf_file(*file);
  return false;
}

void unmap_elf_file(struct elf_file file) {
  system_call(SYS_munmap, (long)file.bytes, file.size, 0, 0, 0);
}

bool is_elf_file(const char *path) {
  struct elf_file file;
  if (!map_elf_file(path, &file)) return false;
  unmap_elf_file(file);
  return true;
}

bool are_same_elf_file(const char *one, const char *other) {
  struct elf_file first, second;
  if (!map_elf_file(one, &first)) return false;
  bool are_same = map_elf_file(other, &second);
  if (are_same) {
    are_same = first.size == second.size;
    for (size_t at = 0; are_same && at < first.size; at++) are_same = first.bytes[at] == second.bytes[at];
    unmap_elf_file(second);
  }
  unmap_elf_file(first);
  return are_same;
}

size_t length_of(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

const char *after(const char *text, const char *prefix) {
  while (text && *prefix)
    if (*text++ != *prefix++) return NULL;
  return text;
}

bool equal(const char *one, const char *other) {
  const char *rest = after(one, other);
  return rest && !*rest;
}

const char *file_name(const char *path) {
  const char *name = path;
  for (; *path; path++)
    if (*path == '/') name = path + 1;
  return name;
}

unsigned long number_at(const char *text) {
  unsigned long number = 0;
  for (; *text >= '0' && *text <= '9'; text++) number = number * 10 + (*text - '0');
  return number;
}

void clear(struct text *text) {
  text->length = 0;
  text->overflowed = false;
  text->bytes[0] = '\0';
}

void append_bytes(struct text *text, const char *bytes, size_t count) {
  if (count >= sizeof text->bytes - text->length) {
    text->overflowed = true;
    return;
  }
  while (count--) text->bytes[text->length++] = *bytes++;
  text->bytes[text->length] = '\0';
}

void append(struct text *text, const char *string) { append_bytes(text, string, length_of(string)); }

void append_number(struct text *text, unsigned long number) {
  if (number >= 10) append_number(text, number / 10);
  append_bytes(text, &"0123456789"[number % 10], 1);
}

/* The compiler may call these two to fill or copy a structure. */

void *memset(void *block, int byte, size_t size) {
  for (volatile char *next = block; size--;) *next++ = byte;
  return block;
}

void *memcpy(void *target, const void *source, size_t size) {
  for (volatile char *next = target; size--; source = (const char *)source + 1)
    *next++ = *(const char *)source;
  return target;
}
