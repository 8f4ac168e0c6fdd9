package org.rfdgm.numeric;

interface Block {}
