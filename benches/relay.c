/* The least that a wrapper can do: runs a command on a pseudo-terminal, and copies both ways. */

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

static int copy(int from, int to) {
  static char buffer[1 << 16];
  ssize_t len = read(from, buffer, sizeof buffer);
  for (ssize_t done = 0, written; done < len; done += written)
    if ((written = write(to, buffer + done, len - done)) < 0) return 0;
  return len > 0;
}

int main(int count, char **arguments) {
  struct termios modes;
  int master, status;
  if (count < 2 || tcgetattr(0, &modes) != 0) return 2;
  pid_t child = forkpty(&master, NULL, &modes, NULL);
  if (child < 0) return 2;
  if (child == 0) {
    execvp(arguments[1], arguments + 1);
    _exit(127);
  }
  cfmakeraw(&modes);
  tcsetattr(0, TCSANOW, &modes);
  struct pollfd both[] = {{0, POLLIN, 0}, {master, POLLIN, 0}};
  while (poll(both, 2, -1) > 0) {
    if (both[0].revents && !copy(0, master)) break;
    if (both[1].revents && !copy(master, 1)) break;
  }
  return waitpid(child, &status, 0) != child || status != 0;
}
