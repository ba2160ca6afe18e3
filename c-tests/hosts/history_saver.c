/* Does what each line of its input says, and answers with the result. The file is "history".

   read, read-from LINE, write, append COUNT, truncate COUNT, add LINE, stamp TEXT, stifle LIMIT
   timestamps    saves them from now on
   churn         saves until it is killed
   fork NUMBER   makes a process with that number, which waits for its turn
   turn NUMBER   lets that process take the orders that follow; the first has number 0 */

#include "support.h"

enum { MOST_PROCESSES = 8 };

static int turn_pipes[MOST_PROCESSES][2];
static int own_number;

static void wait_for_turn(void) {
  struct pollfd events[] = {{turn_pipes[own_number][0], POLLIN, 0}, {STDIN_FILENO, 0, 0}};
  char token;
  CHECK(poll(events, 2, -1) > 0);
  if (events[1].revents) exit(0);
  CHECK_INT(read(events[0].fd, &token, 1), 1);
}

static int make_process(int number) {
  pid_t child = fork();
  CHECK(child >= 0);
  if (child == 0) {
    own_number = number;
    wait_for_turn();
  }
  return 0;
}

static int give_turn(int number) {
  CHECK_INT(write(turn_pipes[number][1], "", 1), 1);
  wait_for_turn();
  return 0;
}

static int perform(const char *order, const char *text) {
  int number = atoi(text);
  if (strcmp(order, "add") == 0) return add_history(text), 0;
  if (strcmp(order, "stamp") == 0) return add_history_time(text), 0;
  if (strcmp(order, "stifle") == 0) return stifle_history(number), 0;
  if (strcmp(order, "read") == 0) return read_history("history");
  if (strcmp(order, "read-from") == 0) return read_history_range("history", number, -1);
  if (strcmp(order, "write") == 0) return write_history("history");
  if (strcmp(order, "append") == 0) return append_history(number, "history");
  if (strcmp(order, "truncate") == 0) return history_truncate_file("history", number);
  if (strcmp(order, "fork") == 0) return make_process(number);
  if (strcmp(order, "turn") == 0) return give_turn(number);
  if (strcmp(order, "timestamps") == 0) {
    history_comment_char = '#';
    history_write_timestamps = 1;
    return 0;
  }
  CHECK_STR(order, "churn");
  for (;;) {
    add_history("more");
    CHECK_INT(write_history("history"), 0);
    puts("0");
  }
}

int main(void) {
  char order[256];
  /* Orders that were read ahead would be lost to the process whose turn comes next. */
  setvbuf(stdin, NULL, _IONBF, 0);
  setvbuf(stdout, NULL, _IOLBF, 0);
  for (int number = 0; number < MOST_PROCESSES; number++) CHECK(pipe(turn_pipes[number]) == 0);
  while (fgets(order, sizeof order, stdin)) {
    order[strcspn(order, "\n")] = '\0';
    char *text = strchrnul(order, ' ');
    if (*text) *text++ = '\0';
    printf("%d\n", perform(order, text));
  }
  return 0;
}
