/* Starts the process again, before any of its code has run, when a library shows that an earlier
   answer to the loader was wrong. The loader has no way to take one back. */

#pragma once

#include <stddef.h>

enum plan {
  FOLLOW_RULE,
  /* A library that is loaded after libedit uses its imitation of readline. */
  BRIDGE_LIBEDIT,
  /* A library that is loaded after Oxline cannot run on it. */
  STAND_ASIDE,
};

/* What an earlier start of this process has learnt. Both only grow, so the restarts end. */
struct lessons {
  enum plan plan;
  /* Bytes added to the reserve of static thread-local storage. */
  size_t storage;
};

/* Call once, before the program can see its environment. */
struct lessons take_lessons(void);

/* These return only if it cannot be done. */
void restart(struct lessons lessons);
void restart_without_module(void);
