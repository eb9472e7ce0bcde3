find_package(Catch2 REQUIRED)

# The tests spend their time in the product's code, and compile much sooner unoptimised.
add_compile_options(-O0)
add_compile_definitions(MINLAT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
if(Catch2_VERSION VERSION_LESS 3)
  add_compile_definitions(MINLAT_CATCH_2)
  set(catch Catch2::Catch2)
else()
  list(FILTER support EXCLUDE REGEX catch_main)
  set(catch Catch2::Catch2WithMain)
endif()
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC minlat_model ${catch})
target_precompile_headers(test_support PRIVATE ${standard_headers} support/catch.hpp)
set_source_files_properties(support/brute_force.cpp support/crews.cpp support/jobs.cpp PROPERTIES COMPILE_OPTIONS -O2)
set_source_files_properties(support/brute_force.cpp support/crews.cpp support/jobs.cpp support/catch_main.cpp
                            PROPERTIES SKIP_PRECOMPILE_HEADERS ON)

# This builds the C++ tests alone.
add_custom_target(unit_tests)

# minlat_tests(NAME FOLDER): the Catch2 program test_NAME, for the library minlat_NAME.
function(minlat_tests name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${name} ${sources})
    target_link_libraries(test_${name} PRIVATE minlat_${name} test_support)
    target_precompile_headers(test_${name} REUSE_FROM test_support)
    minlat_unity(test_${name} ${folder})
    add_dependencies(unit_tests test_${name})
    # The sanitizers are ten times as slow, and shorter tests pass through the same code.
    if(MINLAT_SANITIZE AND name STREQUAL bounds)
      set(filter ~[long])
    endif()
    add_test(NAME ${name} COMMAND test_${name} ${filter})
  endif()
endfunction()

foreach(name model construction search bounds)
  minlat_tests(${name} engine/routing/${name})
endforeach()
foreach(name roads scheduling ptas)
  minlat_tests(${name} engine/${name})
endforeach()
foreach(name partition cluster io)
  minlat_tests(${name} ${name})
endforeach()

minlat_tests(library api)
# The longest starts first, so that the others fill the time beside it.
set_tests_properties(bounds PROPERTIES COST 2)
target_link_libraries(test_cluster PRIVATE minlat_world)

# The same program without MPI, and with MPICH if that is installed beside another MPI.
add_library(minlat_main OBJECT ../jobs/main.cpp)
target_link_libraries(minlat_main PUBLIC minlat_jobs)
add_executable(minlat_without_mpi)
target_link_libraries(minlat_without_mpi PRIVATE minlat_main minlat_alone)
minlat_find_module(mpich mpich)
if(mpich_FOUND)
  minlat_world(mpich PkgConfig::mpich)
  add_executable(minlat_with_mpich)
  target_link_libraries(minlat_with_mpich PRIVATE minlat_main minlat_mpich)
endif()

# Each Python file drives the built program as a user would.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB end_to_end CONFIGURE_DEPENDS end_to_end/test_*.py)
if(NOT MINLAT_PYTHON)
  list(FILTER end_to_end EXCLUDE REGEX test_python)
endif()
foreach(file ${end_to_end})
  cmake_path(GET file STEM stem)
  string(REGEX REPLACE "^test_" "end_to_end_" name ${stem})
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B ${file})
  set_tests_properties(${name} PROPERTIES LABELS end_to_end
                       ENVIRONMENT "MINLAT=${PROJECT_BINARY_DIR}/minlat;PYTHONPATH=${PROJECT_BINARY_DIR}/python;WITH_OSMIUM=${with_OSMIUM}")
endforeach()

set_tests_properties(end_to_end_bounds end_to_end_cluster PROPERTIES COST 1)

# The tests of ranks are hidden in test_cluster, to be run under mpirun. Open MPI leaks on purpose.
set(any_host OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
             PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
if(with_MPI)
  foreach(name ranks_results ranks_parcels ranks_error ranks_signal)
    add_test(NAME ${name} COMMAND ${MPIEXEC_EXECUTABLE} -n 3 $<TARGET_FILE:test_cluster> [${name}])
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "ASAN_OPTIONS=detect_leaks=0;${any_host}" TIMEOUT 300)
  endforeach()
endif()
