farwave_layer(playback annuli.cpp camera.cpp cone_slice.cpp disc_map.cpp front_peaks.cpp
              memory_budget.cpp number_labels.cpp projection.cpp record_cache.cpp scheduler.cpp
              shown_samples.cpp simulation.cpp solution.cpp thread_priority.cpp time_scale.cpp)
target_link_libraries(farwave_playback PUBLIC farwave_field PRIVATE fmt::fmt Threads::Threads)
