/* The source of the files that have nothing to do: the bridge, and the module for 32-bit programs.
   As a module it declines, which the loader accepts in silence. */

#ifdef DECLINES
unsigned la_version(unsigned version) {
  (void)version;
  return 0;
}
#endif
