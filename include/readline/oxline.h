/* What Oxline adds to GNU readline's interface.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef OXLINE_H
#define OXLINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* End of the generated part. */

#ifdef __cplusplus
}
#endif

#endif
