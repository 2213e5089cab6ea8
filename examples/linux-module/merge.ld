/* Rust gives each function a section, and Kbuild knows only the usual ones. */
SECTIONS {
  .text : { *(.text .text.*) }
  .rodata : { *(.rodata .rodata.*) }
  /DISCARD/ : { *(.llvmbc .llvmcmd .eh_frame __patchable_function_entries) }
}
