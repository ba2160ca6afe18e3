//! Start-up, and the two loops: `readline()` and the callback interface.
