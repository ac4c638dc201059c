;; Snappy's raw format, without the length that it starts with. `npm run generate` assembles this into
;; snappy-module.ts. Both functions move 16 bytes at a time, so each buffer needs 128 spare bytes after it.
;;
;; Memory, whose tables snappy.ts fills:
;;   0      for each tag, an i32: length | bytes to the next tag << 8 | what to add to the stored distance << 16
;;   1024   for each kind of tag, the mask of the distance that follows it
;;   4096   the compressor's 2^14 positions of 16 bits, by hash
(module
  (import "host" "memory" (memory 1))

  ;; Gives where the output ends, or -1 if the input is damaged.
  (func (export "expand") (param $in i32) (param $inEnd i32) (param $start i32) (param $outEnd i32) (result i32)
    (local $out i32) (local $tag i32) (local $kind i32) (local $entry i32) (local $length i32)
    (local $distance i32) (local $from i32) (local $end i32)
    (local.set $out (local.get $start))
    (block $damaged
      (loop $next
        (br_if $damaged (i32.gt_u (local.get $out) (local.get $outEnd)))
        (if (i32.ge_u (local.get $in) (local.get $inEnd))
          (then
            (br_if $damaged (i32.gt_u (local.get $in) (local.get $inEnd)))
            (return (local.get $out))))
        (local.set $tag (i32.load8_u (local.get $in)))
        (local.set $kind (i32.and (local.get $tag) (i32.const 3)))
        (local.set $entry (i32.load (i32.shl (local.get $tag) (i32.const 2))))
        (local.set $length (i32.and (local.get $entry) (i32.const 255)))
        (local.set $distance
          (i32.add
            (i32.and (i32.load offset=1 (local.get $in)) (i32.load offset=1024 (i32.shl (local.get $kind) (i32.const 2))))
            (i32.shr_u (local.get $entry) (i32.const 16))))

        ;; Short literals and short copies take one path, because a branch between them cannot be predicted.
        ;; A literal's distance is its length, which lets it pass these tests.
        (block $unusual
          (br_if $unusual (i32.gt_u (local.get $length) (i32.const 32)))
          (br_if $unusual (i32.lt_u (local.get $distance) (local.get $length)))
          (br_if $unusual (i32.gt_u (local.get $distance) (i32.sub (local.get $out) (local.get $start))))
          (local.set $from
            (select (i32.sub (local.get $out) (local.get $distance)) (i32.add (local.get $in) (i32.const 1)) (local.get $kind)))
          (v128.store (local.get $out) (v128.load (local.get $from)))
          (if (i32.gt_u (local.get $length) (i32.const 16))
            (then (v128.store offset=16 (local.get $out) (v128.load offset=16 (local.get $from)))))
          (local.set $out (i32.add (local.get $out) (local.get $length)))
          (local.set $in (i32.add (local.get $in) (i32.load8_u offset=1 (i32.shl (local.get $tag) (i32.const 2)))))
          (br $next))

        (if (i32.eqz (local.get $kind))
          (then
            (local.set $in (i32.add (local.get $in) (i32.const 1)))
            ;; From 61 on, the length says how many bytes hold the real one.
            (if (i32.gt_u (local.get $length) (i32.const 60))
              (then
                (local.set $end (i32.add (local.get $in) (i32.sub (local.get $length) (i32.const 60))))
                (local.set $length
                  (i32.add
                    (i32.and
                      (i32.load (local.get $in))
                      (i32.shr_u (i32.const -1) (i32.shl (i32.sub (i32.const 64) (local.get $length)) (i32.const 3))))
                    (i32.const 1)))
                (local.set $in (local.get $end))))
            (br_if $damaged (i32.eqz (local.get $length)))
            (br_if $damaged (i32.gt_u (local.get $in) (local.get $inEnd)))
            (br_if $damaged (i32.gt_u (local.get $length) (i32.sub (local.get $inEnd) (local.get $in))))
            (br_if $damaged (i32.gt_u (local.get $length) (i32.sub (local.get $outEnd) (local.get $out))))
            (call $copy (local.get $out) (local.get $in) (local.get $length))
            (local.set $in (i32.add (local.get $in) (local.get $length)))
            (local.set $out (i32.add (local.get $out) (local.get $length)))
            (br $next)))

        (br_if $damaged
          (i32.ge_u (i32.sub (local.get $distance) (i32.const 1)) (i32.sub (local.get $out) (local.get $start))))
        (local.set $end (i32.add (local.get $out) (local.get $length)))
        ;; A copy that overlaps itself repeats a pattern, which doubles until it fills a vector.
        (loop $repeat
          (v128.store (local.get $out) (v128.load (i32.sub (local.get $out) (local.get $distance))))
          (if (i32.lt_u (local.get $distance) (i32.const 16))
            (then
              (local.set $out (i32.add (local.get $out) (local.get $distance)))
              (local.set $distance (i32.shl (local.get $distance) (i32.const 1))))
            (else (local.set $out (i32.add (local.get $out) (i32.const 16)))))
          (br_if $repeat (i32.lt_u (local.get $out) (local.get $end))))
        (local.set $out (local.get $end))
        (local.set $in (i32.add (local.get $in) (i32.load8_u offset=1 (i32.shl (local.get $tag) (i32.const 2)))))
        (br $next)))
    (i32.const -1))

  (func $copy (param $to i32) (param $from i32) (param $length i32)
    (if (i32.gt_u (local.get $length) (i32.const 64))
      (then (memory.copy (local.get $to) (local.get $from) (local.get $length)) (return)))
    (v128.store (local.get $to) (v128.load (local.get $from)))
    (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
    (v128.store offset=32 (local.get $to) (v128.load offset=32 (local.get $from)))
    (v128.store offset=48 (local.get $to) (v128.load offset=48 (local.get $from))))

  ;; Writes a literal of 1 to 2^16 bytes, and gives where it ends.
  (func $literal (param $out i32) (param $from i32) (param $length i32) (result i32)
    (if (i32.le_u (local.get $length) (i32.const 60))
      (then
        (i32.store8 (local.get $out) (i32.shl (i32.sub (local.get $length) (i32.const 1)) (i32.const 2)))
        (local.set $out (i32.add (local.get $out) (i32.const 1))))
      (else
        (i32.store8 (local.get $out) (i32.const 244))
        (i32.store16 offset=1 (local.get $out) (i32.sub (local.get $length) (i32.const 1)))
        (local.set $out (i32.add (local.get $out) (i32.const 3)))))
    (call $copy (local.get $out) (local.get $from) (local.get $length))
    (i32.add (local.get $out) (local.get $length)))

  ;; Compresses a block of at most 2^16 bytes, and gives where the output ends.
  (func (export "compress") (param $start i32) (param $end i32) (param $out i32) (result i32)
    (local $in i32) (local $pending i32) (local $misses i32) (local $word i32) (local $slot i32)
    (local $match i32) (local $length i32) (local $distance i32) (local $isNear i32) (local $differing i64)
    (memory.fill (i32.const 4096) (i32.const 0) (i32.const 32768))
    (local.set $pending (local.get $start))
    (local.set $in (i32.add (local.get $start) (i32.const 1)))
    (local.set $misses (i32.const 32))
    (block $done
      (loop $search
        (br_if $done (i32.gt_u (i32.add (local.get $in) (i32.const 4)) (local.get $end)))
        (local.set $word (i32.load (local.get $in)))
        (local.set $slot
          (i32.shl (i32.shr_u (i32.mul (local.get $word) (i32.const 0x9e3779b1)) (i32.const 18)) (i32.const 1)))
        (local.set $match (i32.add (local.get $start) (i32.load16_u offset=4096 (local.get $slot))))
        (i32.store16 offset=4096 (local.get $slot) (i32.sub (local.get $in) (local.get $start)))
        ;; The longer nothing matches, the longer the steps, so that data without repeats passes quickly.
        (if (i32.ne (local.get $word) (i32.load (local.get $match)))
          (then
            (local.set $in (i32.add (local.get $in) (i32.shr_u (local.get $misses) (i32.const 5))))
            (local.set $misses (i32.add (local.get $misses) (i32.const 1)))
            (br $search)))

        (local.set $length (i32.sub (local.get $in) (local.get $pending)))
        (if (i32.le_u (local.get $length) (i32.const 16))
          (then
            (i32.store8 (local.get $out) (i32.shl (i32.sub (local.get $length) (i32.const 1)) (i32.const 2)))
            (v128.store offset=1 (local.get $out) (v128.load (local.get $pending)))
            ;; An empty literal takes no room, so the copy overwrites its tag.
            (local.set $out
              (i32.add (i32.add (local.get $out) (local.get $length)) (i32.ne (local.get $length) (i32.const 0)))))
          (else (local.set $out (call $literal (local.get $out) (local.get $pending) (local.get $length)))))

        (local.set $distance (i32.sub (local.get $in) (local.get $match)))
        (local.set $pending (i32.add (local.get $in) (i32.const 4)))
        (loop $extend
          (local.set $differing
            (i64.xor (i64.load (local.get $pending)) (i64.load (i32.sub (local.get $pending) (local.get $distance)))))
          (local.set $pending
            (i32.add (local.get $pending) (i32.shr_u (i32.wrap_i64 (i64.ctz (local.get $differing))) (i32.const 3))))
          (br_if $extend (i32.and (i64.eqz (local.get $differing)) (i32.lt_u (local.get $pending) (local.get $end)))))
        (if (i32.gt_u (local.get $pending) (local.get $end)) (then (local.set $pending (local.get $end))))
        (local.set $length (i32.sub (local.get $pending) (local.get $in)))

        ;; One copy holds up to 64 bytes. Taking 60 leaves the last at least the 4 that its short form needs.
        (if (i32.gt_u (local.get $length) (i32.const 64))
          (then
            (loop $long
              (i32.store (local.get $out) (i32.or (i32.const 238) (i32.shl (local.get $distance) (i32.const 8))))
              (local.set $out (i32.add (local.get $out) (i32.const 3)))
              (local.set $length (i32.sub (local.get $length) (i32.const 60)))
              (br_if $long (i32.gt_u (local.get $length) (i32.const 64))))))
        (local.set $isNear
          (i32.and (i32.lt_u (local.get $length) (i32.const 12)) (i32.lt_u (local.get $distance) (i32.const 2048))))
        (i32.store (local.get $out)
          (i32.or
            (i32.shl (local.get $distance) (i32.const 8))
            (i32.add
              (i32.shl (local.get $length) (i32.const 2))
              (select
                (i32.sub (i32.shl (i32.shr_u (local.get $distance) (i32.const 8)) (i32.const 5)) (i32.const 15))
                (i32.const -2)
                (local.get $isNear)))))
        (local.set $out (i32.sub (i32.add (local.get $out) (i32.const 3)) (local.get $isNear)))
        (local.set $in (local.get $pending))
        (local.set $misses (i32.const 32))
        (br $search)))
    (if (result i32) (i32.lt_u (local.get $pending) (local.get $end))
      (then (call $literal (local.get $out) (local.get $pending) (i32.sub (local.get $end) (local.get $pending))))
      (else (local.get $out)))))
