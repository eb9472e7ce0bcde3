# Programs link four libraries statically where the system has their archives. Shared objects cannot.

# minlat_linked(NAME SHARED STATIC): the target Linked::NAME. STATIC is for programs, unless it lacks a part.
function(minlat_linked name shared static)
  add_library(Linked::${name} INTERFACE IMPORTED)
  if(NOT MINLAT_PREFER_STATIC OR NOT static OR "${static}" MATCHES NOTFOUND)
    target_link_libraries(Linked::${name} INTERFACE ${shared})
    return()
  endif()
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  list(TRANSFORM static REPLACE ".+" "$<${is_program}:\\0>")
  list(TRANSFORM shared REPLACE ".+" "$<$<NOT:${is_program}>:\\0>")
  target_link_libraries(Linked::${name} INTERFACE ${static} ${shared})
endfunction()

# minlat_find_archive(NAME SIBLING [SUBFOLDER]): sets NAME_archive, if there is one beside the library SIBLING.
function(minlat_find_archive name sibling)
  cmake_path(GET sibling PARENT_PATH folder)
  find_library(${name}_archive lib${name}.a PATHS ${folder}/${ARGN} NO_DEFAULT_PATH)
endfunction()

get_target_property(serialization Boost::serialization LOCATION)
minlat_find_archive(boost_serialization ${serialization})
minlat_linked(serialization Boost::serialization "${boost_serialization_archive};Boost::headers")

# The shared HDF5 loads some thirty libraries for its S3 driver, which would triple the start-up time.
set(static_hdf5 "")
if("${HDF5_C_LIBRARIES}" MATCHES "^([^;]*/libhdf5\\.so);(.*)")
  set(beneath_hdf5 "${CMAKE_MATCH_2}")
  minlat_find_archive(hdf5 ${CMAKE_MATCH_1})
  set(static_hdf5 ${hdf5_archive} ${beneath_hdf5})
endif()
minlat_linked(hdf5 HDF5::HDF5 "${static_hdf5}")
target_include_directories(Linked::hdf5 INTERFACE ${HDF5_INCLUDE_DIRS})

# The shared libarchive loads libxml2 and ICU for a format that is not read, which takes a quarter of a short run.
list(GET archive_LINK_LIBRARIES 0 shared_archive)
minlat_find_archive(archive ${shared_archive})
set(static_archive ${archive_archive})
foreach(name nettle lzma zstd lz4 bz2 z)
  find_library(${name}_LIBRARY ${name})
  list(APPEND static_archive ${${name}_LIBRARY})
endforeach()
# Elsewhere it may have been built against other libraries than these.
if(NOT archive_STATIC_LIBRARIES STREQUAL "archive;nettle;acl;lzma;zstd;lz4;bz2;z;xml2")
  set(static_archive "")
endif()
minlat_linked(archive PkgConfig::archive "${static_archive}")
target_include_directories(Linked::archive INTERFACE ${archive_INCLUDE_DIRS})

# The shared LAPACK beneath Clp would be loaded by every command, and may be an OpenBLAS that starts threads
# and rounds differently on each processor. Debian has the reference one in folders of its own.
foreach(name Clp CoinUtils bz2)
  minlat_find_archive(${name} ${clp_LIBRARY})
endforeach()
minlat_find_archive(lapack ${clp_LIBRARY} lapack)
minlat_find_archive(blas ${clp_LIBRARY} blas)
find_library(gfortran_archive libgfortran.a PATHS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES} NO_DEFAULT_PATH)
set(static_clp ${Clp_archive} ${CoinUtils_archive} ${lapack_archive} ${blas_archive} ${gfortran_archive}
               ${bz2_archive} z)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  list(APPEND static_clp -l:libquadmath.a)
endif()
set(found_clp ${clp_LIBRARY} ${coin_LIBRARY})
if(clp_LIBRARY MATCHES "\\.a$")
  pkg_check_modules(beneath_clp QUIET clp)
  list(APPEND found_clp ${beneath_clp_STATIC_LDFLAGS})
endif()
minlat_linked(clp "${found_clp}" "${static_clp}")
target_include_directories(Linked::clp INTERFACE ${clp_INCLUDE_DIR} ${coin_INCLUDE_DIR})
