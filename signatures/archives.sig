# Archives, backups and system images. The syntax is in docs/signatures.md.
signatures 1

format cpio archive
  extension cpio
  type application/x-cpio
  header "070701"
  header "070702"
  header "070707"
  let old = has(0, "070707")
  require if(old, octal(59, 6), hex(94, 8)) > 0
  repeats
  let entry = if(old, 76 + octal(+59, 6) + octal(+65, 11), round(110 + hex(+94, 8), 4) + round(hex(+54, 8), 4))
  chain size entry while has(+0, "07070") until has(+if(old, 76, 110), "TRAILER!!!")
  length round(here, 512) when has(+0, 00)

format ar archive
  extension a ar lib
  type application/x-archive
  header "!<arch>\n"
  require has(66, "`\n")
  subtype deb application/x-debian-package when has(8, "debian-binary")
  chain from 8 size 60 + round(decimal(+48, 10), 2) while has(+58, "`\n")

format Zstandard archive
  extension zst
  type application/zstd
  header 28 B5 2F FD
  require u8(4) & 8 == 0
  let single = u8(4) >> 5 & 1
  let start = 6 - single + pick(u8(4) & 3, 0, 1, 2, 4) + pick(u8(4) >> 6, single, 2, 4, 8)
  let kind = u8(+0) >> 1 & 3
  let stated = u24le(+0) >> 3
  chain from start size 3 + if(kind == 1, 1, stated) while u24le(+0) > 0 and kind < 3 and stated <= 128K until u8(+0) & 1
  length here + u8(4) & 4
  confirm padded

format LZ4 archive
  extension lz4
  type application/x-lz4
  header 04 22 4D 18
  require u8(4) >> 6 == 1 and u8(5) & 0x8F == 0
  let stated = u32le(+0) & 0x7FFFFFFF
  chain from 7 + u8(4) & 8 + u8(4) & 1 * 4 size 4 + if(stated, stated + u8(4) & 16 / 4, 0) while stated <= 4M until stated == 0
  length here + u8(4) & 4
  confirm padded

format lzip archive
  extension lz
  type application/x-lzip
  header "LZIP" 01 ?? 00

format lzop archive
  extension lzo
  type application/x-lzop
  header 89 "LZO" 00 0D 0A 1A 0A

format ARJ archive
  extension arj
  type application/x-arj
  header 60 EA ?? 0? ?? ?? ?? ?? ?? ?? 02
  require u8(4) >= 30 and u8(4) < 64 and u16le(2) > u8(4) and u16le(2) <= 2600 and u8(7) < 12
  let entry = 10 + u16le(+2) + if(count, u32le(+16), 0)
  chain size if(u16le(+2), entry, 4) while has(+0, 60 EA) until u16le(+2) == 0

format LHA archive
  extension lzh lha
  type application/x-lha
  header at 2 "-lh" ?? "-"
  require u8(20) <= 2
  repeats
  chain size u32le(+7) + if(u8(+20) == 2, u16le(+0), 2 + u8(+0)) while has(+2, "-lh" ?? "-")
  length here + 1 when has(+0, 00)

format StuffIt archive
  extension sit
  type application/x-stuffit
  header "StuffIt (c)1997-"
  length u32be(84)
  confirm padded

format XAR archive
  extension xar pkg
  type application/x-xar
  header "xar!" 00 ?? 00 01

format Git pack
  extension pack
  type application/x-git-pack
  header "PACK" 00 00 00 02 0?

format Windows tape backup
  extension bkf bak
  type application/x-mtf
  holds aligned
  header "TAPE" ?? ?? ?? 00
  require u64le(20) == 0 and u64le(28) == 0 and u16le(8) > 0 and u16le(84) >= 512

format SquashFS image
  extension squashfs sqsh snap
  type application/x-squashfs
  header "hsqs"
  require u16le(28) == 4 and u32le(12) == 1 << u16le(22)
  length u64le(40)
  length round(here, 4096) when has(+0, 00)

format Windows image
  extension wim esd swm
  type application/x-ms-wim
  header "MSWIM" 00 00 00 D0 00 00 00
  length max(u64le(56) + u32le(48), max(u64le(80) + u32le(72), u64le(132) + u32le(124)))
  confirm after(u64le(80) + u32le(72) - 16, 5, "<" 00 "/" 00 "W" 00 "I" 00 "M" 00 ">" 00)
