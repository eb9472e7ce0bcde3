cmake_minimum_required(VERSION 3.25)
project(minlat VERSION 0.1.0 DESCRIPTION "Minimum-latency routing" LANGUAGES C CXX)

option(MINLAT_TESTS "Build the tests" ON)
option(MINLAT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

include(cmake/compiler.cmake)
include(cmake/libraries.cmake)
include(cmake/folders.cmake)

# Each folder names what it may use: this is the dependency rule of docs/architecture.md.
minlat_folder(model engine/model USES fmt::fmt)
minlat_folder(scheme engine/scheme USES minlat_model)
minlat_folder(oracles engine/oracles USES minlat_scheme)
minlat_folder(search engine/search USES minlat_model hwy::hwy)
minlat_folder(bounds engine/bounds USES minlat_model hwy::hwy)
minlat_folder(search_ratio engine/search_ratio USES minlat_model Clp)
minlat_folder(scheduling engine/scheduling USES minlat_scheme Boost::headers)
minlat_folder(partition partition USES minlat_scheduling minlat_oracles minlat_search minlat_bounds minlat_search_ratio)
minlat_folder(cluster cluster USES minlat_partition Boost::serialization MPI::MPI_C Threads::Threads)
minlat_folder(io io USES minlat_partition HDF5::HDF5 PkgConfig::uchardet PkgConfig::xxhash)
minlat_folder(jobs jobs USES minlat_cluster minlat_io)
set_source_files_properties(io/version.cpp PROPERTIES COMPILE_DEFINITIONS MINLAT_VERSION="${PROJECT_VERSION}")
target_compile_options(minlat_search PRIVATE -O3)

add_executable(minlat jobs/main.cpp)
target_link_libraries(minlat PRIVATE minlat_jobs)

include(cmake/install.cmake)

if(MINLAT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_executable(kernels bench/kernels.cpp tests/support/instances.cpp)
  target_link_libraries(kernels PRIVATE minlat_search)
  add_executable(scaling_model bench/scaling_model.cpp)
  target_link_libraries(scaling_model PRIVATE minlat_jobs)
endif()
