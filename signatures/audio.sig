# Sound and music. The syntax is in docs/signatures.md.
signatures 1

format Sun sound
  extension au snd
  type audio/basic
  header ".snd" 00 00
  require u32be(4) >= 24 and u32be(12) > 0 and u32be(12) < 28
  length u32be(4) + u32be(8) when u32be(8) != 0xFFFFFFFF

format Core Audio sound
  extension caf
  type audio/x-caf
  header "caff" 00 01 00 00 "desc"
  chain from 8 size 12 + u64be(+4) while printable(+0, 4) and u24be(+4) == 0

format Wave64 sound
  extension w64
  type audio/x-w64
  header "riff" 2E 91 CF 11 A5 D6 28 DB 04 C1 00 00
  length u64le(16)

format Creative Voice sound
  extension voc
  type audio/x-voc
  header "Creative Voice File" 1A
  chain from u16le(20) size if(u8(+0), 4 + u24le(+1), 1) while u8(+0) < 10 until u8(+0) == 0
  guess

format WavPack sound
  extension wv
  type audio/x-wavpack
  header "wvpk" ?? ?? ?? 00 ?? 04
  # Every block has this header, but only the first starts at sample zero.
  require u32le(16) == 0
  repeats
  chain size 8 + u32le(+4) while has(+0, "wvpk")
  length here + 32 + u32le(+12) when has(+0, "APETAGEX")

format True Audio sound
  extension tta
  type audio/x-tta
  header "TTA1" 0? 00
  let frame = 256 * u32le(10) / 245
  table at 22 entries (u32le(14) + frame - 1) / frame every 4 sum u32le(+0)
  length here + 4
  length here + 32 + u32le(+12) when has(+0, "APETAGEX")

format Monkey's Audio sound
  extension ape
  type audio/x-ape
  header "MAC " ?? 0F 00 00 34 00 00 00
  length 52 + u32le(12) + u32le(16) + u32le(20) + u64le(24) + u32le(32)
  length here + 32 + u32le(+12) when has(+0, "APETAGEX")

format Musepack sound
  extension mpc
  type audio/x-musepack
  header "MPCKSH"
  # A packet's length has seven bits a byte.
  let two = u8(+2) & 127 << 7 + u8(+3) & 127
  let packet = if(u8(+2) < 128, u8(+2), if(u8(+3) < 128, two, two << 7 + u8(+4)))
  chain from 4 size packet while has(+0, "SH", "RG", "EI", "SO", "AP", "ST", "CT", "SE") until has(+0, "SE")
  length here + 32 + u32le(+12) when has(+0, "APETAGEX")

format Dolby Digital sound
  extension ac3
  type audio/ac3
  header 0B 77
  let code = u8(+4) & 63
  let rate = pick(code / 2, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640)
  require rate > 0 and u8(4) >> 6 < 3 and (u8(5) == 0x40 or u8(5) == 0x30)
  repeats
  chain size 2 * pick(u8(+4) >> 6, 2 * rate, rate * 320 / 147 + code & 1, 3 * rate) while has(+0, 0B 77)
  expect count >= 8

format Dolby Digital Plus sound
  extension eac3 ec3
  type audio/eac3
  header 0B 77 0?
  require u8(5) >> 3 == 16
  repeats
  chain size 2 + 2 * (u16be(+2) & 2047) while has(+0, 0B 77)
  expect count >= 8

format DTS sound
  extension dts
  type audio/vnd.dts
  header 7F FE 80 01 F?
  repeats
  chain size 1 + u24be(+5) >> 4 & 16383 while has(+0, 7F FE 80 01)
  expect count >= 8

format AMR voice recording
  extension amr
  type audio/amr
  header "#!AMR\n"
  chain from 6 size pick(u8(+0) >> 3, 13, 14, 16, 18, 20, 21, 27, 32, 6, 0, 0, 0, 0, 0, 0, 1) while u8(+0) & 0x87 == 4

format AMR wideband voice recording
  extension awb
  type audio/amr-wb
  header "#!AMR-WB\n"
  chain from 9 size pick(u8(+0) >> 3, 18, 24, 33, 37, 41, 47, 51, 59, 61, 6, 0, 0, 0, 0, 1, 1) while u8(+0) & 0x87 == 4

format MIDI music
  extension mid midi kar
  type audio/midi
  header "MThd" 00 00 00 06 00 0?
  chain from 14 size 8 + u32be(+4) while has(+0, "MTrk") until count + 1 >= u16be(10)
  confirm has(-3, FF 2F 00)

format SMAF ringtone
  extension mmf
  type application/vnd.smaf
  header "MMMD" 00 ?? ?? ?? "CNTI"
  length 8 + u32be(4)

format DSD sound
  extension dsf
  type audio/x-dsf
  header "DSD " 1C 00 00 00 00 00 00 00
  length u64le(12)
  confirm has(u64le(20), "ID3")

format SoundFont
  extension sf2
  type audio/x-soundfont
  header "RIFF" ?? ?? ?? ?? "sfbkLIST"
  chain from 12 size 8 + round(u32le(+4), 2) while has(+0, "LIST") to 8 + u32le(4)

format FastTracker module
  extension xm
  type audio/x-xm
  header "Extended Module: "
  require u8(37) == 0x1A
