for (;;) console.log('42 '.repeat(10000));
