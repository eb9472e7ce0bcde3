cmake_minimum_required(VERSION 3.25)
project(minlat VERSION 0.1.0 DESCRIPTION "Minimum-latency routing" LANGUAGES C CXX)

set(MINLAT_TESTS AUTO CACHE STRING "Build the tests: ON, OFF, or AUTO if Catch2 and Python are found")
option(BUILD_TESTING "OFF leaves the tests out, unless MINLAT_TESTS is ON" ON)
option(MINLAT_UNITY "Compile the sources of a folder together" ON)
option(MINLAT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

include(cmake/compiler.cmake)
include(cmake/libraries.cmake)
include(cmake/folders.cmake)

# Each folder names what it may use: this is the dependency rule of docs/architecture.md.
minlat_folder(core engine/core USES fmt::fmt)
minlat_folder(metrics engine/routing/metrics USES minlat_core)
minlat_folder(model engine/routing/model USES minlat_metrics)
minlat_folder(construction engine/routing/construction USES minlat_model)
minlat_folder(search engine/routing/search USES minlat_construction hwy::hwy)
minlat_folder(bounds engine/routing/bounds USES minlat_model hwy::hwy)
minlat_folder(scheduling engine/scheduling USES minlat_core Boost::headers)
minlat_folder(search_ratio engine/search_ratio USES minlat_search minlat_bounds Clp)
minlat_folder(ptas engine/ptas USES minlat_search minlat_scheduling)
minlat_folder(partition partition USES minlat_ptas minlat_search minlat_bounds minlat_search_ratio Threads::Threads)
minlat_folder(cluster cluster USES minlat_partition Boost::serialization MPI::MPI_C)
minlat_folder(io io USES minlat_partition HDF5::HDF5 PkgConfig::uchardet PkgConfig::xxhash
              PkgConfig::archive PkgConfig::utf8proc pugixml::pugixml date::date)
minlat_folder(jobs jobs USES minlat_cluster minlat_io)
set_source_files_properties(io/result/version.cpp PROPERTIES COMPILE_DEFINITIONS MINLAT_VERSION="${PROJECT_VERSION}")
target_compile_features(minlat_core PUBLIC cxx_std_20)
# GCC 12 crashes on -O3 after a header that was precompiled at the sanitizers' -O1.
if(NOT MINLAT_SANITIZE)
  target_compile_options(minlat_construction PRIVATE -O3)
  target_compile_options(minlat_search PRIVATE -O3)
  # The tree LP's short loops are only vectorised at -O3.
  set_source_files_properties(engine/routing/bounds/tree_lp/solver.cpp PROPERTIES COMPILE_OPTIONS -O3)
endif()
# Under the sanitizers, GCC 12 takes an empty optional inside another for uninitialised.
if(MINLAT_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_compile_options(minlat_io PRIVATE -Wno-maybe-uninitialized)
endif()
# The tree LP's checker has types of its own, with the same names as the solver's.
set_source_files_properties(engine/routing/bounds/tree_lp/solver.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Its vectors never cross a translation unit, so their calling convention does not matter.
set_source_files_properties(engine/routing/bounds/segments/pdhg.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)
# No time is spent in the commands' own code, and CLI11 is slow to optimise.
target_compile_options(minlat_jobs PRIVATE -O1)

add_executable(minlat jobs/main.cpp)
target_link_libraries(minlat PRIVATE minlat_jobs)
target_precompile_headers(minlat REUSE_FROM minlat_core)

include(cmake/install.cmake)

set(builds_tests ${MINLAT_TESTS})
if(MINLAT_TESTS STREQUAL AUTO)
  set(builds_tests OFF)
  if(BUILD_TESTING)
    find_package(Catch2 2 QUIET)
    find_package(Python3 QUIET COMPONENTS Interpreter)
    if(Catch2_FOUND AND Python3_FOUND)
      set(builds_tests ON)
    else()
      message(STATUS "The tests are left out. They need the packages in scripts/test-packages.txt")
    endif()
  endif()
endif()

if(builds_tests)
  enable_testing()
  add_subdirectory(tests)
  add_executable(kernels bench/kernels.cpp tests/support/instances.cpp)
  target_link_libraries(kernels PRIVATE minlat_search)
  add_executable(scaling_model bench/scaling_model.cpp)
  target_link_libraries(scaling_model PRIVATE minlat_jobs)
endif()
