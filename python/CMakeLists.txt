find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python3_add_library(minlat_python MODULE WITH_SOABI module.cpp answer.cpp background.cpp tables.cpp)
target_link_libraries(minlat_python PRIVATE minlat_jobs minlat_alone pybind11::headers)
set_target_properties(minlat_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD ${MINLAT_UNITY}
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/minlat INSTALL_RPATH_USE_LINK_PATH ON)

if(SKBUILD)
  install(TARGETS minlat_python DESTINATION minlat)
else()
  # With these, the package can be imported from the build.
  file(GLOB package CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} minlat/*.py minlat/*.pyi minlat/py.typed)
  foreach(file ${package})
    configure_file(${file} ${file} COPYONLY)
  endforeach()
endif()
