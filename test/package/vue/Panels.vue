<script setup lang="ts">
import 'protein-shader';
import { ref } from 'vue';

const turns = ref([0, 90]);
</script>

<template>
  <button @click="turns = [90, 120, 180]">Change</button>
  <protein-panels src="1hpv.pdb" width="120mm" :columns="turns.length" letters="A" linked>
    <protein-shader v-for="turn in turns" :key="turn" :turn="turn" :caption="`At ${turn}`" />
    <protein-scale :length="10" />
  </protein-panels>
</template>
