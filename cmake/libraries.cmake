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
find_package(date REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(archive REQUIRED IMPORTED_TARGET libarchive)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

target_compile_definitions(MPI::MPI_C INTERFACE OMPI_SKIP_MPICXX)

# Clp is static too, and so is the reference LAPACK beneath it. The shared one would be loaded by every
# command, and may be an OpenBLAS that starts threads and rounds differently on each processor.
pkg_check_modules(clp REQUIRED clp)
add_library(Clp INTERFACE IMPORTED)
target_include_directories(Clp INTERFACE ${clp_INCLUDE_DIRS})
foreach(name Clp CoinUtils lapack blas)
  find_library(${name}_archive lib${name}.a HINTS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/${name} REQUIRED)
  target_link_libraries(Clp INTERFACE ${${name}_archive})
endforeach()
target_link_libraries(Clp INTERFACE -l:libgfortran.a -l:libbz2.a z)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_link_libraries(Clp INTERFACE -l:libquadmath.a)
endif()
