//! The shared library. It exports what the engine's `abi` module defines.

use engine as _;
