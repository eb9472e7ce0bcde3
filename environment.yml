# All that minlat needs to build and to run its tests, without root. docs/installing.md says how to use it.
name: minlat
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gcc
  - gxx
  - cmake>=3.25
  - ninja
  - pkg-config
  - cli11
  - coin-or-clp
  - fast_float
  - fmt
  - hdf5
  - howardhinnant_date
  - libarchive
  - libboost-devel
  - libhwy
  - libiconv
  - libutf8proc
  - nanoflann
  - nlohmann_json
  - pugixml
  - uchardet
  - xxhash
  - zlib
  # Or mpich, or neither to use the cluster's own MPI.
  - openmpi
  # These are only for the Python module and the tests.
  - catch2
  - numpy
  - pip
  - pybind11
  - python
