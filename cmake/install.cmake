include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS minlat)
install(TARGETS minlat_library EXPORT minlat INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/minlat TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/minlat)
install(EXPORT minlat NAMESPACE minlat:: FILE minlatConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(minlatConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/minlatConfigVersion.cmake DESTINATION ${package_folder})
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(PROGRAMS cluster/submit cluster/minlat.sbatch DESTINATION ${CMAKE_INSTALL_DATADIR}/minlat)
install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME minlat)

# The manual page is made from the program's own help, so the two cannot differ.
if(NOT CMAKE_CROSSCOMPILING)
  install(CODE "execute_process(
    COMMAND \"${PROJECT_SOURCE_DIR}/packaging/manual\" \"$<TARGET_FILE:minlat>\"
    COMMAND gzip -9n
    OUTPUT_FILE \"${PROJECT_BINARY_DIR}/minlat.1.gz\"
    COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${PROJECT_BINARY_DIR}/minlat.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The minlat authors")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Finds routes that minimise the total waiting time (the traveling repairman
problem) and proves how far they can be from the optimum, on one computer or
over MPI ranks.")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openmpi-bin, tzdata")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, hdf5-tools")
include(CPack)
