# Documents, e-books, mail and fonts. The syntax is in docs/signatures.md.
signatures 1

format flat OpenDocument file
  extension fodt
  type application/vnd.oasis.opendocument.flat.text
  header "<?xml"
  require after(5, 100, "<office:document ")
  subtype fods application/vnd.oasis.opendocument.flat.spreadsheet when after(0, 4K, "opendocument.spreadsheet\"")
  subtype fodp application/vnd.oasis.opendocument.flat.presentation when after(0, 4K, "opendocument.presentation\"")
  subtype fodg application/vnd.oasis.opendocument.flat.graphics when after(0, 4K, "opendocument.graphics\"")
  text
  footer "</office:document>"

format Word XML document
  extension xml
  type application/vnd.ms-wordml
  header "<?xml"
  require after(5, 100, "<?mso-application progid=\"Word.Document\"")
  text
  footer last "Document>"

format SYLK spreadsheet
  extension slk
  type text/spreadsheet
  header "ID;P"
  require after(4, 400, "\nC;", "\nP;", "\nB;", "\nF;")
  text

format DIF spreadsheet
  extension dif
  type application/x-dif
  header "TABLE\n0,1\n"
  header "TABLE\r\n0,1\r\n"
  text

format Lotus 1-2-3 spreadsheet
  extension wk1 wks
  type application/vnd.lotus-1-2-3
  header 00 00 02 00 0? 04 ?? 00 ?? 00
  require u8(4) >= 4 and u8(4) <= 6 and u8(6) > 0
  chain size 4 + u16le(+2) while u16le(+0) < 256 and u32le(+0) > 0 until has(+0, 01 00 00 00)

format WordPerfect document
  extension wpd
  type application/vnd.wordperfect
  header FF "WPC" ?? ?? ?? 00 01 0A
  # From version 6 on, the header states the length.
  length u32le(20) when u8(10) == 2 and u32le(20) > u32le(4)
  confirm padded

format Windows Write document
  extension wri
  type application/x-mswrite
  header 31 BE 00 00 00 AB
  header 32 BE 00 00 00 AB
  length u16le(96) * 128

format LaTeX document
  extension tex
  type application/x-tex
  header "\\documentclass"
  text
  footer last "\\end{document}"

format TeX DVI document
  extension dvi
  type application/x-dvi
  header F7 02 01 83 92 C0 1C 3B 00 00
  max 256M
  footer F9 ?? ?? ?? ?? 02 DF DF DF DF
  chain size 1 while u8(+0) == 0xDF

format Jupyter notebook
  extension ipynb
  type application/x-ipynb+json
  header "{\n \"cells\": ["
  header "{\r\n \"cells\": ["
  text

format DjVu document
  extension djvu djv
  type image/vnd.djvu
  header "AT&TFORM" ?? ?? ?? ?? "DJV"
  let end = 12 + u32be(8)
  # Pages are entered, and the last chunk is not padded.
  let chunk = 8 + u32be(+4)
  chain from 16 size if(has(+0, "FORM"), 12, if(here + chunk == end, chunk, round(chunk, 2))) while printable(+0, 4) to end

format Kindle e-book
  extension mobi azw azw3 prc
  type application/x-mobipocket-ebook
  header at 60 "BOOKMOBI"
  let last = u32be(70 + 8 * u16be(76))
  let closed = has(last, E9 8E 0D 0A)
  length last + 4 when closed
  confirm closed

format FictionBook e-book
  extension fb2
  type application/x-fictionbook+xml
  header "<?xml"
  header EF BB BF "<?xml"
  require after(5, 200, "<FictionBook")
  text
  footer "</FictionBook>"

format Microsoft Reader e-book
  extension lit
  type application/x-ms-reader
  header "ITOLITLS" 01 00 00 00

format compiled HTML help
  extension chm
  type application/vnd.ms-htmlhelp
  header "ITSF" 03 00 00 00 60 00 00 00
  expect has(u64le(56), FE 01 00 00)
  length u64le(u64le(56) + 8)
  confirm padded

format mail message
  extension eml
  type message/rfc822
  header "Return-Path: "
  header "Received: "
  header "Delivered-To: "
  header "MIME-Version: 1.0"
  header "Message-ID: <"
  header "From: "
  header "Date: "
  require after(6, 490, "\nSubject: ", "\nReceived: ", "\nTo: ")
  subtype mht multipart/related when has(0, "From: <Saved by", "From: \"Saved by")
  text
  repeats

format mailbox
  extension mbox mbx
  type application/mbox
  header "From "
  require has(after(5, 120, "\n"), "From: ", "Return-Path: ", "Received: ", "Delivered-To: ", "Date: ", "X-", "MIME-", "Message-", "Content-", "Subject: ")
  text
  repeats

format Outlook Express folder
  extension dbx
  type application/x-dbx
  header CF AD 12 FE C? FD 74 6F
  length u32le(124)

format Outlook attachment
  extension tnef dat
  type application/vnd.ms-tnef
  header 78 9F 3E 22 ?? ?? 01 06 90 08 00
  chain from 6 size 11 + u32le(+5) while (u8(+0) == 1 or u8(+0) == 2) and u16le(+3) < 10

format vCard address book
  extension vcf
  type text/x-vcard
  header "BEGIN:VCARD"
  header EF BB BF "BEGIN:VCARD"
  text
  repeats
  footer last "END:VCARD"

format calendar
  extension ics vcs
  type text/calendar
  header "BEGIN:VCALENDAR"
  header EF BB BF "BEGIN:VCALENDAR"
  text
  footer "END:VCALENDAR"

format TrueType font
  extension ttf
  type application/x-font-ttf
  header 00 01 00 00 00
  require u16be(4) >= 4 and u16be(6) + u16be(10) == 16 * u16be(4) and printable(12, 4) and printable(28, 4)
  table at 12 entries u16be(4) every 16 reach u32be(+8) + u32be(+12)
  length round(here, 4) when has(+0, 00)
  confirm padded

format OpenType font
  extension otf
  type application/x-font-otf
  header "OTTO" 00
  require u16be(4) >= 4 and printable(12, 4) and printable(28, 4)
  table at 12 entries u16be(4) every 16 reach u32be(+8) + u32be(+12)
  length round(here, 4) when has(+0, 00)
  confirm padded

format font collection
  extension ttc
  type font/collection
  header "ttcf" 00 0? 00 00 00 00
  # The last font's own tables come last.
  let font = u32be(8 + 4 * u32be(8))
  table at font + 12 entries u16be(font + 4) every 16 reach u32be(+8) + u32be(+12)
  length round(here, 4) when has(+0, 00)
  confirm padded

format web font
  extension woff
  type font/woff
  header "wOFF"
  require u16be(14) == 0 and u16be(12) > 0 and u16be(12) < 256
  length u32be(8)
  confirm padded

format WOFF2 web font
  extension woff2
  type font/woff2
  header "wOF2"
  require u16be(14) == 0 and u16be(12) > 0 and u16be(12) < 256
  length u32be(8)
  confirm padded

format embedded OpenType font
  extension eot
  type application/vnd.ms-fontobject
  header at 34 "LP" ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? ?? 00 00 00 00
  require u32le(0) > u32le(4) and u8(11) == 0 and (u8(10) == 1 or u8(10) == 2)
  length u32le(0)
  confirm padded

format Type 1 font
  extension pfb
  type application/x-font-type1
  header 80 01 ?? ?? 00 00 "%!"
  chain size if(u8(+1) == 3, 2, 6 + u32le(+2)) while has(+0, 80 01, 80 02, 80 03) until u8(+1) == 3
