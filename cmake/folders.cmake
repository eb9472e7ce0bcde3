set(standard_headers
    <algorithm> <any> <array> <atomic> <bit> <bitset> <chrono> <cmath> <cstdint> <filesystem> <functional>
    <limits> <map> <memory> <mutex> <numeric> <optional> <queue> <set> <span> <stdexcept> <string>
    <string_view> <tuple> <typeindex> <utility> <variant> <vector> <fmt/format.h>)

# minlat_unity(TARGET FOLDER): compiles the sources in each subfolder of FOLDER as one translation unit, and so
# those in FOLDER itself. Templates are then instantiated once for all, which halves the time to build and to
# lint. The price is that file-local names must differ within such a group.
function(minlat_unity target folder)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${MINLAT_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    # A Highway kernel includes its own file once for each instruction set, so it stays alone.
    file(STRINGS ${source} is_kernel REGEX HWY_TARGET_INCLUDE)
    if(is_kernel)
      # The kernels keep vectors in structs and use operators on them, which Arm's SVE forbids. NEON serves there.
      set_source_files_properties(${source} PROPERTIES COMPILE_DEFINITIONS
                                  "HWY_DISABLED_TARGETS=(HWY_SVE+HWY_SVE2+HWY_SVE_256+HWY_SVE2_128)")
    else()
      file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR}/${folder} ${source})
      string(REGEX MATCH "^(routing/read/)?[^/]+/" subfolder ${path})
      string(MAKE_C_IDENTIFIER "${subfolder}all" group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# minlat_folder(NAME FOLDER USES target...): the library minlat_NAME, from every source under FOLDER.
function(minlat_folder name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" USES)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$|/cluster/world/")
  add_library(minlat_${name} STATIC ${sources})
  target_include_directories(minlat_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(minlat_${name} PUBLIC ${arg_USES})
  minlat_unity(minlat_${name} ${folder})
  # The standard headers are parsed once, by the first library.
  if(name STREQUAL core)
    target_precompile_headers(minlat_core PRIVATE ${standard_headers})
  else()
    target_precompile_headers(minlat_${name} REUSE_FROM minlat_core)
  endif()
endfunction()

# minlat_world(NAME [MPI-TARGET]): the objects minlat_NAME, which give the class World its ranks, or none.
function(minlat_world name)
  set(source alone.cpp)
  if(ARGN)
    set(source mpi.cpp)
  endif()
  add_library(minlat_${name} OBJECT ${PROJECT_SOURCE_DIR}/cluster/world/${source})
  target_include_directories(minlat_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(minlat_${name} PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_link_libraries(minlat_${name} PUBLIC ${ARGN})
endfunction()
