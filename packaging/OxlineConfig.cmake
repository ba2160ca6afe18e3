# find_package(Oxline) gives the target Oxline::readline.

if(NOT TARGET Oxline::readline)
  get_filename_component(_oxline_prefix "${CMAKE_CURRENT_LIST_DIR}/../../oxline" ABSOLUTE)
  add_library(Oxline::readline SHARED IMPORTED)
  # Without the run path, an installed program would silently load the system's library.
  set_target_properties(Oxline::readline PROPERTIES
    IMPORTED_LOCATION "${_oxline_prefix}/lib/libreadline.so.8"
    IMPORTED_SONAME libreadline.so.8
    INTERFACE_INCLUDE_DIRECTORIES "${_oxline_prefix}/include"
    INTERFACE_LINK_OPTIONS "LINKER:-rpath,${_oxline_prefix}/lib")
  unset(_oxline_prefix)
endif()
