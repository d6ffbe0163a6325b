farwave_tests(render SOURCES gallery_test.cpp pictures_test.cpp textbook_test.cpp textures_test.cpp
                             values_test.cpp
              LINK farwave_render farwave_gallery)
farwave_tests(sections UNOPTIMISED SOURCES sections_test.cpp LINK farwave_render farwave_gallery)
