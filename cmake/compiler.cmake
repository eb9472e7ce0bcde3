set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# A source whose flags do not suit the precompiled headers does without them.
set(CMAKE_PCH_WARN_INVALID OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${MINLAT_WERROR}>:-Werror>)
# Fused multiply-adds would make a run's routes depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno)
# The same objects serve the program, the library and the Python module, which export only their API.
add_compile_options(-fPIC -fvisibility=hidden -fvisibility-inlines-hidden)
add_link_options(LINKER:--as-needed)
# On arm64, GCC notes at length that its calling convention changed in version 10.
add_compile_options(-Wno-psabi)

if(MINLAT_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

find_program(CCACHE ccache)
if(CCACHE)
  # ccache takes precompiled headers only with these settings.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                  CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    add_compile_options(-fpch-preprocess)
  endif()
endif()
