/* What the module has in place of a C library, which it would load into every process again. */

#pragma once

#include <linux/limits.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

size_t length_of(const char *text);
bool equal(const char *one, const char *other);
/* The rest of `text`, or NULL if it is NULL or does not start with `prefix`. */
const char *after(const char *text, const char *prefix);
/* What follows the last slash. */
const char *file_name(const char *path);
unsigned long number_at(const char *text);

/* A string under construction. What does not fit is dropped. */
struct text {
  size_t length;
  bool overflowed;
  char bytes[PATH_MAX];
};

void clear(struct text *text);
void append(struct text *text, const char *string);
void append_bytes(struct text *text, const char *bytes, size_t count);
void append_number(struct text *text, unsigned long number);

/* An ELF file for this machine, mapped for reading. */
struct elf_file {
  const char *bytes;
  size_t size;
};

bool map_elf_file(const char *path, struct elf_file *file);
void unmap_elf_file(struct elf_file file);
bool is_elf_file(const char *path);
/* Whether both have the same content. */
bool are_same_elf_file(const char *one, const char *other);

/* Linux's result: a negative error number on failure. */
long system_call(long number, long a, long b, long c, long d, long e);
/* Zeroed memory that is never given back, or NULL. */
void *allocate(size_t size);
