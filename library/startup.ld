/* Keeps together the code that runs before the first prompt and for a plain key. Spread through
   the library, it costs a page fault for every 64 KiB. A name missing here costs only that. */
SECTIONS {
  .text.startup : {
    *(.text._ZN8readline3abi8executor* .text._ZN8readline3abi7runtime7*
      .text._ZN8readline3abi7runtime8run_task* .text._ZN8readline3abi10thread_end*
      .text._ZN8readline6editor6output* .text._ZN*editor..console..*
      .text._ZN8readline6driver* .text._ZN8readline7session* .text._ZN8readline7display*
      .text._ZN8readline6editor6screen* .text._ZN8readline6editor8bindings*
      .text._ZN8readline6editor8settings* .text._ZN8readline6editor3tty*
      .text._ZN8readline6editor6recall* .text._ZN8readline6editor*end_search*
      .text._ZN8readline6editor*begin_journal_line* .text._ZN8readline6editor*index_long_history*
      .text._ZN8readline6editor*wants_journal* .text._ZN8readline6editor*secrets_policy*
      .text._ZN8readline6editor*is_seeking_suggestion* .text._ZN8readline6editor*shown_block*
      .text._ZN4core3ptr*Suggested* .text._ZN4core3ptr*Lookup*
      .text._ZN8readline7inputrc* .text._ZN8readline6keymap* .text._ZN8readline5tilde*
      .text._ZN8readline4line* .text._ZN8readline4text*
      .text._ZN8readline3sys11* .text._ZN8readline3sys3* .text._ZN8readline3sys4*
      .text._ZN8readline3sys6* .text._ZN8readline3sys7s*
      .text._ZN8readline8commands8dispatch* .text._ZN8readline8commands6insert*
      .text._ZN8readline8commands6typing*
      .text._ZN8readline8commands7resolve* .text._ZN8readline8commands8handlers*
      .text._ZN8readline8commands6action* .text._ZN8readline8commands*accept_line*
      .text._ZN8readline8commands6modern*9intercept*
      .text._ZN8readline6editor*lay_out_completion_menu* .text._ZN8readline6editor*lines_for_host*
      .text._ZN8readline6editor6modern4help*close_* .text._ZN8readline6editor*withdraw_wakeup*
      .text._ZN8readline6editor*begin_journal_line* .text._ZN8readline3sys7linkage* .text*._ZN9once_cell* .text._ZN8readline8commands2vi6cursor*
      .text._ZN4core3ptr*readline*session* .text._ZN4core3ptr*readline*display*
      .text._ZN4core3ptr*readline*driver* .text._ZN4core3ptr*readline*inputrc*
      .text._ZN4core3ptr*commands..resolve* .text._ZN4core3ptr*commands..dispatch*
      .text._ZN4core3ptr*accept_line* .text._ZN4core3ptr*self_insert* .text._ZN4core3ptr*takes_key*
      .text._ZN4core3ptr*abi..reading* .text._ZN4core3ptr*commands..typing*
      .text._ZN4core3ptr*Undo* .text._ZN4core3ptr*Draft* .text._ZN4core3ptr*format_prompt*
      .text._ZN4core3ptr*drop_in_place?LT?alloc..vec..Vec*
      .text._ZN4core3ops* .text._ZN4core5slice5ascii* .text._ZN*core..iter..adapters..f*
      .text._ZN5alloc3vec* .text._ZN5alloc5slice* .text._ZN*core..result*
      .text.*raw_vec* .text.*rust_alloc* .text.*rust_realloc .text.*from_utf8 .text.*spec_to_string*
      .text.*Utf8Chunks*4next .text.*8Timespec* .text.*hashmap_random_keys
      .text._ZN3std2io* .text._R*3std*2fs* .text.*ARGV_INIT*
      .text.unlikely.*raw_vec* .text.unlikely.*runtime6create*
      .text.readline .text.using_history .text.rl_initialize .text.sh_* .text.ox_*)
  }
}
INSERT BEFORE .text;
