# The shared HDF5 loads some thirty libraries for its S3 driver, which would triple the start-up time.
set(HDF5_USE_STATIC_LIBRARIES ON)
set(Boost_USE_STATIC_LIBS ON)
add_link_options(LINKER:--as-needed)

find_package(Boost 1.74 REQUIRED COMPONENTS serialization)
find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(hwy REQUIRED)
find_package(MPI REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

target_compile_definitions(MPI::MPI_C INTERFACE OMPI_SKIP_MPICXX)
